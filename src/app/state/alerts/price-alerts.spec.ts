import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { localeOverride } from '../../shared/format/locale';
import { startBackend } from '../../testing/in-page-backend';
import { eventually } from '../../testing/render';
import { afterSpec } from '../../testing/spec-hooks';
import { Notices } from '../notices/notices';
import { idOf } from './alert';
import { claim, CLAIM_MS } from './claim';
import { PriceAlerts } from './price-alerts';

describe('Price alerts in several tabs', () => {
  let backend, alert, rung;

  beforeEach(async () => {
    backend = await startBackend();
    rung = [];
    alert = {
      market: 'sim:BTC-USD',
      symbol: 'BTC-USD',
      price: '1020.5',
      direction: 'up',
      since: Math.random(),
    };
    store(alert);
  });

  const store = (...value) => localStorage.setItem('tickbook.alerts', JSON.stringify({ version: 1, value }));

  function openTab() {
    const notices = { provide: Notices, useValue: { show: ({ text }) => rung.push(text) } };
    const tab = createEnvironmentInjector([PriceAlerts, notices], TestBed.inject(EnvironmentInjector));
    afterSpec(() => tab.destroy());
    return tab.get(PriceAlerts);
  }

  async function trade() {
    await backend.trader('maker').place('sell', '1', '1021');
    await backend.trader('taker').place('buy', '1', '1021');
  }

  it('ring in one of them, by the locale', async () => {
    localeOverride.set('de-DE');
    const tabs = [openTab(), openTab(), openTab()];
    await trade();
    await eventually(() => rung, ['Price alert: BTC-USD rose to 1.020,5.']);
    expect(tabs.map((tab) => tab.all()[0].reachedAt)).toEqual(tabs.map(() => jasmine.any(Number)));
    // Claims are answered in order, so the other tabs have theirs by now.
    expect(await claim(idOf(alert))).toBe(false);
    expect(rung.length).toBe(1);
  });

  it('wait while all are hidden, and ring when one comes into view', async () => {
    const visibility = spyOnProperty(Document.prototype, 'visibilityState').and.returnValue('hidden');
    const tab = openTab();
    await trade();
    await eventually(() => tab.all()[0].due && visibility.calls.any(), true);
    expect(rung).toEqual([]);

    visibility.and.returnValue('visible');
    document.dispatchEvent(new Event('visibilitychange'));
    await eventually(() => rung.length, 1);
  });

  it('ring late, with the time, when the tab that claimed one closed first', async () => {
    store({ ...alert, reachedAt: new Date(2020, 0, 1, 9, 30).getTime(), due: true });
    const now = spyOn(Date, 'now').and.returnValue(Date.now() - CLAIM_MS);
    expect(await claim(idOf(alert))).toBe(true);
    now.and.callThrough();
    openTab();
    await eventually(() => rung, ['Price alert: BTC-USD rose to 1,020.5 at 09:30:00.']);
  });
});
