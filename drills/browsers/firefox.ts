import { launch } from 'puppeteer-core';
import { needProgram } from '../../src/testing/programs';
import { PATIENCE_MS } from '../../src/testing/until';
import { startDeadEnd, WINDOW } from './driver';
import { tradeIn } from './trade';

const OFFLINE = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.safebrowsing.downloads.remote.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.unified': false,
};

/** Firefox sends everything but loopback to a manual proxy. */
const through = ({ host, port }) => ({
  'network.proxy.type': 1,
  'network.proxy.http': host,
  'network.proxy.http_port': port,
  'network.proxy.ssl': host,
  'network.proxy.ssl_port': port,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
});

export const drill = tradeIn(async (rig, home) => {
  const browser = await launch({
    browser: 'firefox',
    executablePath: needProgram('firefox-esr', 'firefox-esr'),
    env: { PATH: process.env['PATH'], HOME: home, MOZ_CRASHREPORTER_DISABLE: '1' },
    extraPrefsFirefox: { ...OFFLINE, ...through(await startDeadEnd(rig)) },
    defaultViewport: WINDOW,
    timeout: PATIENCE_MS,
  });
  rig.atEnd(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  const find = (xpath: string) => page.locator(`xpath/${xpath}`);
  return {
    name: await browser.version(),
    open: (url) => page.goto(url),
    reload: () => page.reload(),
    click: (xpath) => find(xpath).click(),
    fill: (xpath, text) => find(xpath).fill(text),
    evaluate: (expression) => page.evaluate(expression),
  };
});
