import { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import { planOrder } from './order-plan';
import { buyingPower, powerNeeded } from './preview';
import { BLANK_FORM, checkForm, placeIntent } from './ticket-form';

const market = {
  id: 'sim:A-USD',
  tickSize: '0.5',
  lotSize: '0.1',
  makerFeeBps: '10',
  takerFeeBps: '20',
  priceBandBps: 500,
};

const book = new Book();
book.load({
  bids: [['99', '1']],
  asks: [
    ['100', '1'],
    ['102', '1'],
    ['200', '9'],
  ],
});

function check(fields) {
  const form = { ...BLANK_FORM, ...fields };
  const checked = checkForm(form, market);
  return { ...checked, ...planOrder({ market, form, check: checked, position: Dec.ZERO }, book) };
}
const preview = (fields) => check(fields).preview;
const ticks = (text) => ({ unit: 'ticks', text });

describe('the ticket form', () => {
  it('sends the numbers it understood', () => {
    expect(placeIntent(check({ price: '1,250.50', size: '0,5' }).draft, market)).toEqual({
      type: 'place',
      market: 'sim:A-USD',
      side: 'buy',
      orderType: 'limit',
      price: '1250.5',
      size: '0.5',
      timeInForce: 'GTC',
      postOnly: false,
    });
  });

  it('names the tick and the lot that a number misses', () => {
    const { price, size, draft } = check({ price: '100.2', size: '0.15' });
    expect(price.fault).toContain('tick, 0.5');
    expect(size.fault).toContain('lot, 0.1');
    expect(draft).toBeUndefined();
  });

  it('asks about an ambiguous number and makes no order of it', () => {
    const { size, draft } = check({ price: '100', size: '1,500' });
    expect(size.choices).toEqual(['1500', '1.5']);
    expect(draft).toBeUndefined();
  });

  it('leaves a typed price and post-only out of a market order', () => {
    const { draft } = check({ orderType: 'market', price: 'junk', size: '1', postOnly: true });
    expect(placeIntent(draft, market)).toEqual({
      type: 'place',
      market: 'sim:A-USD',
      side: 'buy',
      orderType: 'market',
      size: '1',
    });
  });
});

describe('the ticket form, for conditional orders', () => {
  const typed = {
    price: '110',
    stopPrice: '90',
    trail: '2',
    size: '1',
    displaySize: '0.1',
    stopLoss: ticks('4'),
  };
  const clocks = { now: () => 5000, toServerTime: (_market, time) => time - 5000 };
  const intent = (fields) => placeIntent(check({ ...typed, ...fields }).draft, market, clocks);
  const sent = { market: market.id, size: '1' };

  it('sends only the fields of the chosen type', () => {
    expect(intent({ orderType: 'trailingStop', timeInForce: 'FOK', postOnly: true })).toEqual({
      ...sent,
      type: 'place',
      side: 'buy',
      orderType: 'trailingStop',
      trail: '2',
      bracket: { stopLossOffset: '2' },
    });
    expect(intent({ orderType: 'oco', side: 'sell', timeInForce: 'GTT', reduceOnly: true })).toEqual({
      ...sent,
      type: 'placeOco',
      reduceOnly: true,
      goodTill: '1970-01-01T01:00:00.000Z',
      legs: [
        { side: 'sell', orderType: 'limit', price: '110' },
        { side: 'sell', orderType: 'stop', stopPrice: '90' },
      ],
    });
  });

  it('makes no order while an option is mistyped', () => {
    for (const fields of [
      { stopLoss: ticks('1.5') },
      { displaySize: 'x' },
      { timeInForce: 'GTT', expiry: 'soon' },
    ]) {
      const { draft, faulty } = check({ ...typed, ...fields });
      expect([draft, faulty]).toEqual([undefined, true]);
    }
  });

  it('values a stop at its own price, and a pair at the dearer one', () => {
    const price = (fields) => String(preview({ size: '1', ...fields }).deal.price);
    expect(price({ orderType: 'stop', stopPrice: '150' })).toBe('150');
    expect(price({ orderType: 'oco', price: '90', stopPrice: '150' })).toBe('150');
    expect(price({ orderType: 'oco', side: 'sell', price: '120', stopPrice: '90' })).toBe('120');
  });
});

describe('the order preview', () => {
  it('walks the book for a market order, as far as the price band', () => {
    const { value, fee, averagePrice, slippageBps, deal, caution } = preview({
      orderType: 'market',
      size: '3',
    });
    expect([value, fee, averagePrice, slippageBps, deal.price].map(String)).toEqual([
      '202',
      '0.404',
      '101',
      '100',
      '102',
    ]);
    expect(caution).toContain('Only 2 can fill');
  });

  it('charges the taker fee on what trades and the maker fee on what rests', () => {
    const { value, fee } = preview({ price: '101', size: '2' });
    expect([value, fee].map(String)).toEqual(['201', '0.301']);
  });

  it('values a sell below the bid at the bid', () => {
    expect(String(preview({ side: 'sell', price: '1', size: '1' }).deal.price)).toBe('99');
  });

  it('warns when a post-only order would trade', () => {
    expect(preview({ price: '100', size: '1', postOnly: true }).caution).toContain('post-only');
    expect(preview({ price: '99.5', size: '1', postOnly: true }).caution).toBeUndefined();
  });
});

describe('buying power', () => {
  const account = { startingCash: '1000', balances: [], positions: [{ market: market.id, size: '2' }] };
  const sell = () => preview({ side: 'sell', price: '100', size: '2' }).deal;

  it('is the starting cash in a currency not used yet', () => {
    expect(String(buyingPower(account, 'USD'))).toBe('1000');
  });

  it('is not needed to close a position', () => {
    expect(String(powerNeeded(sell(), market, account, []))).toBe('0');
  });

  it('is not held by a reduce-only order, or by the waiting half of a pair', () => {
    const older = {
      market: market.id,
      side: 'sell',
      price: null,
      stopPrice: '90',
      status: 'waiting',
      size: '2',
      filled: '0',
    };
    const needed = (fields) => String(powerNeeded(sell(), market, account, [{ ...older, ...fields }]));
    expect([{ reduceOnly: true }, { ocoId: 'x' }, {}].map(needed)).toEqual(['0', '0', '200.4']);
  });

  it('is needed for whatever older orders leave nothing to close', () => {
    const older = { market: market.id, side: 'sell', price: '150', size: '2', filled: '1', createdAt: 0 };
    expect(String(powerNeeded(sell(), market, account, [older]))).toBe('100.2');
  });
});
