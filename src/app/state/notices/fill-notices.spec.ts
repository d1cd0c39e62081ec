import { cold } from 'jasmine-marbles';
import { filter, map, tap } from 'rxjs';
import { localeOverride } from '../../shared/format/locale';
import { inVirtualTime } from '../../testing/marbles';
import { noticesFor, toNotices } from './trading-notices';

const fill = (more = {}) => ({
  kind: 'fill',
  fill: { orderId: '1', price: '9', size: '2', side: 'sell', market: 'm', liquidity: 'taker', ...more },
});
const told = (order, event = fill()) => noticesFor([event], [{ id: '1', ...order }]).map(({ text }) => text);

describe('The notice of a fill', () => {
  afterEach(() => localeOverride.set(''));

  for (const [name, order] of [
    ['Take-profit', { orderType: 'limit', role: 'takeProfit', reduceOnly: true }],
    ['Stop-loss', { orderType: 'stop', role: 'stopLoss', reduceOnly: true }],
    ['Trailing stop', { orderType: 'trailingStop', role: 'stopLoss', reduceOnly: true }],
    ['Stop', { orderType: 'stop' }],
    ['OCO stop', { orderType: 'stop', ocoId: 'x' }],
    ['OCO limit', { orderType: 'limit', ocoId: 'x' }],
    ['Entry', { orderType: 'market', bracket: { stopLoss: '1' } }],
    ['Flatten', { orderType: 'market', sentBy: 'flatten' }],
    ['Reverse', { orderType: 'market', sentBy: 'reverse', bracket: { stopLoss: '1' } }],
    ["Settled at the recording's last price", { orderType: 'market', sentBy: 'flatten', settled: true }],
    ['Manual close', { orderType: 'market', sentBy: 'closePart' }],
  ]) {
    it(`names its order: ${name}`, () => expect(told(order)).toEqual([`${name}: sold 2 m at 9.`]));
  }

  it('names a plain order only if it had been resting', () => {
    expect(told({ orderType: 'limit' })).toEqual(['Sold 2 m at 9.']);
    expect(told({ orderType: 'limit' }, fill({ liquidity: 'maker' }))).toEqual([
      'Limit order: sold 2 m at 9.',
    ]);
  });

  it('names an order that arrives after its fill', () => {
    inVirtualTime(() => {
      const orders = [];
      const notices = cold('f 99ms o', {
        f: fill(),
        o: { id: '1', orderType: 'limit', role: 'takeProfit' },
      }).pipe(
        tap((item) => item.id && orders.push(item)),
        filter((item) => item.kind),
        toNotices(() => orders),
        map(({ text }) => text),
      );
      expect(notices).toBeObservable(cold('250ms x', { x: 'Take-profit: sold 2 m at 9.' }));
    });
  });

  it("writes figures by the locale, and so does a refusal in the server's words", () => {
    localeOverride.set('de-DE');
    expect(told({ orderType: 'market' }, fill({ size: '10000', price: '0.125' }))).toEqual([
      'Sold 10.000 m at 0,125.',
    ]);
    const intent = { type: 'setExits', market: 'm', takeProfit: null, stopLoss: '1200.5' };
    const problem = { detail: 'Order 1234 met 1INCH at 1100.25, till 2026-01-02T03:04:05.678Z, and 2000.5.' };
    expect(told({}, { kind: 'refused', command: { intent }, problem })).toEqual([
      'Refused: Set the exits of m: no take-profit, stop-loss at 1.200,5. ' +
        'Order 1234 met 1INCH at 1.100,25, till 2026-01-02T03:04:05.678Z, and 2.000,5.',
    ]);
  });
});
