import { inRowOrder, viewPosition } from './position-view';

const market = { takerFeeBps: '5' };
const position = (more = {}) => ({
  market: 'm',
  currency: 'USD',
  size: '10',
  cost: '1000',
  mark: '100.05',
  realised: '0.5',
  fees: '1.5',
  entryFees: '0.5',
  ...more,
});
let ids = 0;
const order = (terms) => ({
  id: String(++ids),
  market: 'm',
  side: 'sell',
  filled: '0',
  timeInForce: 'GTC',
  ...terms,
});
const stop = (size, stopPrice, more = {}) =>
  order({ orderType: 'stop', status: 'waiting', size, stopPrice, ...more });
const limit = (size, price, more = {}) => order({ orderType: 'limit', size, price, ...more });

describe('A position as it is shown', () => {
  it('is a loss where the gain is smaller than the fees', () => {
    const { unrealised, realised } = viewPosition(position(), [], market);
    expect([unrealised, realised]).toEqual([
      { text: '-0.50', tone: 'sell' },
      { text: '-0.50', tone: 'sell' },
    ]);
  });

  it('has the nearest exit of each kind, and says how much they cover', () => {
    const view = viewPosition(
      position(),
      [
        stop('3', '94', { ocoId: 'x' }),
        stop('3', '93', { ocoId: 'x' }),
        stop('3.99', '95'),
        stop('10', '99', { market: 'other' }),
        stop('10', '120', { side: 'buy' }),
        limit('4', '112', { reduceOnly: true, heldSize: '2' }),
        limit('4', '110', { reduceOnly: true }),
        limit('10', '105'),
      ],
      market,
    );
    expect(view.stop).toEqual(jasmine.objectContaining({ price: '95', count: 3, percent: 69 }));
    expect(view.target).toEqual(jasmine.objectContaining({ price: '110', count: 2, percent: 100 }));
  });

  it('keeps its row when it closes, until another opens', () => {
    const views = (sizes) =>
      Object.entries(sizes).map(([id, size]) => viewPosition(position({ market: id, size }), [], market));
    let rows = [];
    const after = (sizes) =>
      (rows = inRowOrder(views(sizes), rows)).map((row) => row.position.market).join('');
    expect(after({ a: '0', b: '1', c: '1' })).toBe('bca');
    expect(after({ a: '0', b: '0', c: '1' })).toBe('bca');
    expect(after({ a: '0', b: '0', c: '1', d: '1' })).toBe('cdba');
  });
});
