import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Markets } from '../market-data/markets';
import { Tickers } from '../market-data/tickers';
import { Notices } from '../notices/notices';
import { Trading } from '../trading/trading';
import { Actions } from './actions';
import { Confirmations } from './confirmations';
import { QuickTrade } from './quick-trade';

const market = {
  id: 'm',
  quote: 'USD',
  tickSize: '0.5',
  lotSize: '0.001',
  makerFeeBps: '2',
  takerFeeBps: '5',
};
const limit = (side, price, size = '1') => ({ side, orderType: 'limit', price, size });
const working = { ...limit('buy', '99'), id: '1', market: 'm', status: 'working', filled: '0' };

function desk({ position = '0', orders = [], ticker = {} } = {}) {
  const [sent, notices] = [[], []];
  const account = {
    startingCash: '10000',
    balances: [],
    positions: [{ market: 'm', size: position, entryPrice: '100' }],
  };
  const byMarket = signal(new Map([['m', { bid: '99.5', ask: '100.5', mark: '100', ...ticker }]]));
  const trading = {
    account: signal(account),
    orders: signal(orders),
    commands: signal([]),
    submit: (intent) => sent.push(intent),
  };
  TestBed.configureTestingModule({
    providers: [
      Actions,
      Confirmations,
      { provide: Notices, useValue: { show: ({ text }) => notices.push(text) } },
      QuickTrade,
      { provide: Trading, useValue: trading },
      { provide: Tickers, useValue: { byMarket } },
      { provide: Markets, useValue: { known: signal(new Map([['m', market]])) } },
    ],
  });
  const [actions, quick, question] = [
    TestBed.inject(Actions),
    TestBed.inject(QuickTrade),
    TestBed.inject(Confirmations).current,
  ];
  return { actions, quick, question, sent, notices };
}

function useBracket(quick, exits) {
  quick.saveBracket({ name: 'Mine', ...exits });
  quick.chooseBracket('Mine');
}

describe('Getting out', () => {
  for (const [position, ticker, reason] of [
    ['1', { bid: '1', last: '100' }, 'The best bid in m, 1, is 99% below the last trade, 100.'],
    ['1', { bid: '1', last: '1', mark: '50' }, 'The best bid in m, 1, is 98% below the mark, 50.'],
    ['-1', { ask: '151', last: '100' }, 'The best ask in m, 151, is 51% above the last trade, 100.'],
    ['1', { bid: '50', last: '100' }],
    ['1', { last: '1' }],
    ['1', { ask: '900', mark: '500', last: '100' }],
    ['1', { bid: '20', mark: '20.5', last: '21' }],
    ['1', { bid: null }],
    ['1', { bid: '1', last: '100', settlementPrice: '100' }],
    ['0', { bid: '1', ask: '900', last: '100' }],
  ]) {
    it(`of ${position} at ${JSON.stringify(ticker)} ${reason ? 'asks first' : 'is one press'}`, () => {
      const { actions, question, sent } = desk({ position, ticker });
      const waysOut = [() => actions.flatten(market), () => actions.flatten(), () => actions.reverse(market)];
      for (const [before, getOut] of waysOut.entries()) {
        getOut();
        expect([question()?.reasons, sent.length]).toEqual(
          reason ? [[reason], before] : [undefined, before + 1],
        );
        question()?.confirm();
      }
      actions.flatten({ id: 'other' });
      expect(sent.map(({ type }) => type)).toEqual(['flatten', 'flatten', 'reverse', 'flatten']);
    });
  }
});

describe('Actions', () => {
  for (const [terms, reasons] of [
    [limit('buy', '95'), undefined],
    [limit('buy', '94.5'), ['94.5 is 5.5% below the market, 100.0.']],
    [limit('buy', '101.5'), undefined],
    [limit('buy', '102'), ['102.0 is 1.5% above the best ask, 100.5.']],
    [limit('sell', '98'), ['98.0 is 1.5% below the best bid, 99.5.']],
    [
      { side: 'sell', orderType: 'stop', stopPrice: '90', size: '1' },
      ['90.0 is 10% below the market, 100.0.'],
    ],
    [{ side: 'buy', orderType: 'market', size: '25' }, undefined],
    [{ side: 'buy', orderType: 'market', size: '26' }, ['It opens 2,600.00 USD, 26% of your equity.']],
  ]) {
    it(`${reasons ? 'asks about' : 'sends'} ${Object.values(terms).join(' ')}`, () => {
      const { actions, question, sent } = desk();
      actions.place(market, terms);
      expect([question()?.reasons, sent.length]).toEqual([reasons, reasons ? 0 : 1]);
    });
  }

  it('sends the order that it described, once, whatever has changed since', () => {
    const { actions, quick, question, sent } = desk();
    actions.quick(market, 'buy', 'limit', '50');
    const asked = question();
    quick.setSize(market, '2');
    actions.quick(market, 'sell', 'limit', '150');
    expect(question()).toBe(asked);
    expect(asked.action).toBe('Buy 10 m at 50');
    asked.confirm();
    asked.confirm();
    expect(sent).toEqual([{ type: 'place', market: 'm', ...limit('buy', '50', '10') }]);
    expect(question()).toBeUndefined();
  });

  it('does not question the size of an order that closes, or give it a bracket', () => {
    const { actions, quick, sent } = desk({ position: '80' });
    useBracket(quick, {
      takeProfit: { unit: 'ticks', amount: '20' },
      stopLoss: { unit: 'ticks', amount: '10' },
    });
    quick.setSize(market, '80');
    actions.quick(market, 'sell', 'market');
    quick.setSize(market, '1');
    actions.quick(market, 'buy', 'market');
    expect(sent.map(({ bracket }) => bracket)).toEqual([
      undefined,
      { takeProfitOffset: '10', stopLossOffset: '5' },
    ]);
  });

  it('counts a bracket in money on the part of a quick order that opens', () => {
    const { actions, quick, sent } = desk({ position: '-8' });
    useBracket(quick, { stopLoss: { unit: 'money', amount: '10.5' } });
    actions.quick(market, 'buy', 'limit', '99');
    expect(sent[0].bracket).toEqual({ stopLossOffset: '5' });
  });

  it('sends no quick order without the exits that were asked for, and says why', () => {
    const { actions, quick, sent, notices } = desk();
    useBracket(quick, { stopLoss: { unit: 'ticks', amount: '500' } });
    actions.quick(market, 'buy', 'market');
    useBracket(quick, { stopLoss: { unit: 'price', amount: '90' }, market: 'other' });
    actions.quick(market, 'buy', 'market');
    expect(sent).toEqual([]);
    expect(notices).toEqual([
      'No order was sent. The stop-loss would be at or below zero.',
      'No order was sent. “Mine” has prices for other.',
    ]);
  });

  it('sends a quick order with a doubtful bracket, and warns of it', () => {
    const { actions, quick, sent, notices } = desk();
    useBracket(quick, { stopLoss: { unit: 'ticks', amount: '40' } });
    actions.quick(market, 'buy', 'limit', '100');
    expect([sent[0].bracket, notices]).toEqual([
      { stopLossOffset: '20' },
      ['The stop-loss is 20% from the entry.'],
    ]);
  });

  it('moves a waiting stop by its stop price, and asks only about a new warning', () => {
    const stop = {
      ...working,
      id: '2',
      orderType: 'stopLimit',
      status: 'waiting',
      price: '120',
      stopPrice: '120',
    };
    const { actions, question, sent } = desk({ orders: [working, stop] });
    actions.move(stop, '121');
    actions.move(working, '99.0');
    actions.move(working, '104');
    expect(sent).toEqual([{ type: 'amend', orderId: '2', stopPrice: '121' }]);
    expect(question().action).toBe('Amend buy 1 m at 99 to price 104');
  });
});
