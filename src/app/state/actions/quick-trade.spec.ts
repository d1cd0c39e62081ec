import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Dec } from '../../../domain/decimal';
import { Tickers } from '../market-data/tickers';
import { QuickTrade } from './quick-trade';

const BTC = {
  id: 'btc',
  quote: 'USD',
  tickSize: '0.01',
  lotSize: '0.0001',
  makerFeeBps: '2',
  takerFeeBps: '5',
};
const ETH = { ...BTC, id: 'eth', lotSize: '0.001' };

function start() {
  const byMarket = signal(new Map());
  TestBed.configureTestingModule({ providers: [QuickTrade, { provide: Tickers, useValue: { byMarket } }] });
  const quote = (market, ticker) => byMarket.set(new Map([[market.id, ticker]]));
  return { quick: TestBed.inject(QuickTrade), quote };
}

function store(name, value, version = 1) {
  const [key, newValue] = [`tickbook.${name}`, JSON.stringify({ version, value })];
  localStorage.setItem(key, newValue);
  dispatchEvent(new StorageEvent('storage', { key, newValue, storageArea: localStorage }));
}

const names = (quick) => quick.bracketPresets().map(({ name }) => name);
const atMarket = (side = 'buy') => ({ side, orderType: 'market', size: Dec.ONE });

describe('The quick size', () => {
  it('stays when the price crosses a round number, or the tickers are lost', () => {
    const { quick, quote } = start();
    quote(BTC, { mark: '100' });
    expect(quick.sizePresets(BTC)).toEqual(['10', '20', '50', '100']);
    for (const ticker of [{ mark: '101' }, undefined]) {
      quote(BTC, ticker);
      expect(quick.size(BTC)).toBe('10');
    }
  });

  it('suits a book with one side, until a mark says better', () => {
    const { quick, quote } = start();
    quote(BTC, { bid: '500', mark: null });
    expect(quick.size(BTC)).toBe('1');
    quote(BTC, { bid: '64000', ask: '64001', mark: '64000.5' });
    expect(quick.size(BTC)).toBe('0.01');
  });

  for (const [book, ticker, size] of [
    ['an empty book', undefined, '0.0001'],
    ['a book with bids only', { bid: '64000', mark: null }, '0.01'],
  ]) {
    it(`is held while armed on ${book}, whatever price arrives`, () => {
      const { quick, quote } = start();
      quote(BTC, ticker);
      quick.armed.set(true);
      const presets = quick.sizePresets(BTC);
      quote(BTC, { mark: '500' });
      quick.armed.set(true);
      expect([quick.size(BTC), quick.sizePresets(BTC)]).toEqual([size, presets]);
      quick.armed.set(false);
      expect(quick.size(BTC)).toBe('1');
    });
  }

  it('is each market’s own, and is held on a market that is opened while armed', () => {
    const { quick, quote } = start();
    quick.armed.set(true);
    quick.setSize(BTC, '5');
    expect(quick.size(ETH)).toBe('0.001');
    quote(ETH, { mark: '3200' });
    expect([quick.size(BTC), quick.size(ETH)]).toEqual(['5', '0.001']);
  });

  it('follows this tab while armed, and another tab only afterwards', () => {
    const { quick } = start();
    quick.chooseBracket('Tight');
    quick.armed.set(true);
    store('quickSizes', [{ market: 'btc', size: '7' }]);
    store('activeBracket', 'Wide');
    quick.setSize(ETH, '2');
    const state = () => [quick.size(BTC), quick.size(ETH), quick.activeBracket().name];
    expect(state()).toEqual(['0.0001', '2', 'Tight']);
    quick.armed.set(false);
    expect(state()).toEqual(['7', '2', 'Wide']);
  });

  it('ignores stored sizes that are unfit', () => {
    store('quickSizes', [null, { market: 'eth', presets: ['0.0001', '3', '-1'], size: 'x' }]);
    const { quick } = start();
    expect([quick.sizePresets(ETH), quick.size(ETH)]).toEqual([['3'], '3']);
  });
});

describe('Each built-in bracket', () => {
  for (const [name, tickSize, bid, ask, makerFeeBps = '2', takerFeeBps = '5'] of [
    ['BTC-USD', '0.01', '65000', '65002'],
    ['BTC-EUR', '0.5', '60000', '60001'],
    ['ADA', '0.0005', '0.52', '0.521'],
    ['DOGE', '0.000001', '0.124', '0.12401'],
    ['PEPE', '0.000000001', '0.00000942', '0.000009422'],
    ['a market with high fees', '0.01', '3200', '3200.5', '60', '120'],
    ['a market with no fees', '0.01', '3200', '3200.5', '0', '0'],
    ['a wide spread', '0.01', '99', '101'],
    ['a price of thirty ticks', '0.01', '0.29', '0.3'],
  ]) {
    it(`wins after fees, with a stop beyond the spread but near, on ${name}`, () => {
      const market = { ...BTC, tickSize, makerFeeBps, takerFeeBps };
      const { quick, quote } = start();
      quote(market, { bid, ask, mark: bid });
      for (const preset of ['Tight', 'Medium', 'Wide']) {
        quick.chooseBracket(preset);
        for (const side of ['buy', 'sell']) {
          const { takeProfit, stopLoss, fault, warning } = quick.bracketFor(market, atMarket(side));
          expect([fault, warning]).withContext(preset).toEqual([undefined, undefined]);
          expect(takeProfit.net.toNumber()).withContext(preset).toBeGreaterThan(-stopLoss.net.toNumber());
          expect(stopLoss.offset.toNumber())
            .withContext(preset)
            .toBeGreaterThan(ask - bid);
          expect(stopLoss.offset.toNumber() / bid)
            .withContext(preset)
            .toBeLessThan(0.1);
        }
      }
    });
  }

  it('waits for a price rather than guess', () => {
    const { quick } = start();
    quick.chooseBracket('Tight');
    expect(quick.bracketFor(BTC, atMarket()).fault).toContain('no price');
  });
});

describe('A saved bracket', () => {
  it('is refused on a market where its stop is over a quarter away, and serves the others', () => {
    const ADA = { ...BTC, id: 'ada', tickSize: '0.0005' };
    const { quick, quote } = start();
    quick.saveBracket({ name: 'Far', stopLoss: { unit: 'ticks', amount: '1000' } });
    quick.chooseBracket('Far');
    quote(ADA, { bid: '0.517', ask: '0.5175' });
    expect(quick.bracketFor(ADA, atMarket())).toEqual({
      fault: '“Far” puts the stop-loss 96.7% away. A quick order allows 25%.',
    });
    expect(quick.bracketFor(ADA, atMarket('sell')).fault).toContain('away');
    quote(ADA, { ask: '2' });
    const { bracket, fault } = quick.bracketFor(ADA, atMarket());
    expect([bracket, fault]).toEqual([{ stopLossOffset: '0.5' }, undefined]);
  });
});

describe('Brackets stored in version 1', () => {
  it('all stay, after the built-in ones, and the active one gives the same exits', () => {
    store('bracketPresets', [
      { name: '20 / 10 ticks', takeProfitTicks: 20, stopLossTicks: 10 },
      { name: 'Wide', stopLossTicks: 300 },
    ]);
    store('activeBracket', 'Wide');
    const { quick } = start();
    expect(names(quick)).toEqual(['Tight', 'Medium', '20 / 10 ticks', 'Wide']);
    expect(quick.bracketFor(BTC, atMarket()).bracket).toEqual({ stopLossOffset: '3' });
  });

  it('keep an active built-in that was never in a stored list, with a warning where it loses', () => {
    store('activeBracket', '2000 / 1000 ticks');
    const { quick, quote } = start();
    quote(BTC, { ask: '65000' });
    const { bracket, warning } = quick.bracketFor(BTC, atMarket());
    expect(bracket).toEqual({ takeProfitOffset: '20', stopLossOffset: '10' });
    expect(warning).toBe('The take-profit loses money after fees.');

    quick.saveBracket({ name: 'Mine', stopLoss: { unit: 'money', amount: '25' } });
    TestBed.resetTestingModule();
    expect(names(start().quick)).toEqual(['Tight', 'Medium', 'Wide', '2000 / 1000 ticks', 'Mine']);
  });

  it('are left out if they are unfit', () => {
    store('bracketPresets', [
      null,
      { name: 'none' },
      { name: 'half', stopLossTicks: 0.5 },
      { name: 'ok', stopLossTicks: 2 },
    ]);
    expect(
      start()
        .quick.savedBrackets()
        .map(({ name }) => name),
    ).toEqual(['ok']);
  });
});
