import { reflectComponentType } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { Connection } from '../../backend/transport/connection';
import { Tickers } from '../../state/market-data/tickers';
import { startBackend } from '../../testing/in-page-backend';
import { eventually, render, textOf } from '../../testing/render';
import { afterSpec } from '../../testing/spec-hooks';
import { viewsOf } from './layout';
import { PanelHost } from './panel-host';
import { PANEL_KINDS } from './panel-kinds';
import { StartUp } from './start-up';

describe('A panel’s host', () => {
  let backend, pageMarket;

  beforeEach(async () => {
    backend = await startBackend();
    pageMarket = await backend.market();
    const startUp = TestBed.inject(StartUp).run(of('a book')).subscribe();
    afterSpec(() => startUp.unsubscribe());
  });

  const viewOf = (kind, more = {}) => viewsOf([{ id: kind, kind, ...more }])[0];
  const show = (panel) => render(PanelHost, { panel, pageMarket, visible: true, active: false });

  for (const { kind, title, load } of PANEL_KINDS) {
    it(`shows the kind "${kind}" as a landmark named ${title}`, async () => {
      const host = show(viewOf(kind));
      const region = await host.findByRole('region', { name: title });
      // The host's own stand-in for a panel that failed to load has the same name.
      expect(region.closest(reflectComponentType(await load()).selector)).not.toBeNull();
    });
  }

  it('says that a panel’s code could not be loaded', async () => {
    const panel = viewOf('orders');
    const host = show({ ...panel, type: { ...panel.type, load: () => Promise.reject(new Error('Gone')) } });
    expect(textOf(await host.findByRole('region', { name: 'Orders' }))).toContain('could not be loaded');
  });

  it('fetches a panel’s code again when an outage ends', async () => {
    const panel = viewOf('orders');
    const phase = () => TestBed.inject(Connection).state().phase;
    const load = () => (phase() === 'live' ? panel.type.load() : Promise.reject(new Error('Offline')));
    backend.goDown();
    // The page connects only while something follows a channel.
    TestBed.inject(Tickers);
    const host = show({ ...panel, type: { ...panel.type, load } });
    await host.findByText('This panel could not be loaded');
    backend.comeBack();
    await eventually(() => textOf(host.element), jasmine.stringContaining('No open orders'));
  });

  it('says that a pinned market is not found, rather than show the page’s', async () => {
    const host = show(viewOf('book', { pin: 'sim:NOPE-USD' }));
    await host.findByText('Market not found');
    expect(textOf(host.element)).toContain('This panel is pinned to sim:NOPE-USD.');
  });

  it('tells a hidden panel of a change of market', async () => {
    const host = show(viewOf('book'));
    await host.findByText('Size (BTC)');
    host.setInputs({ visible: false });
    host.setInputs({ pageMarket: await backend.market('sim:ETH-USD') });
    await eventually(() => textOf(host.element), jasmine.stringContaining('Size (ETH)'));
  });
});
