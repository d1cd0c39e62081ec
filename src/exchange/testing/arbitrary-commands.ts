import fc from 'fast-check';
import { Dec } from '../../domain/decimal';

const side = fc.constantFrom('buy', 'sell');
const price = fc.integer({ min: 9995, max: 10_005 }).map((ticks) => new Dec(BigInt(ticks), 2).toString());
const distance = fc.constantFrom('0.01', '0.02', '0.04');
const size = fc.integer({ min: 1, max: 40 }).map((tenths) => new Dec(BigInt(tenths), 1).toString());
const orderId = fc.integer({ min: 1, max: 60 }).map(String);
const type = (name) => fc.constant(name);
const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const limit = fc.record({ side, orderType: type('limit'), price });
const stop = fc.oneof(
  fc.record({ side, orderType: type('stop'), stopPrice: price }),
  fc.record({ side, orderType: type('stopLimit'), stopPrice: price, price }),
  fc.record({ side, orderType: type('trailingStop'), trail: distance }),
);
const exits = weighted(
  [3, fc.constant({})],
  [1, fc.constant({ reduceOnly: true })],
  [1, fc.record({ bracket: fc.record({ takeProfitOffset: distance, stopLossOffset: distance }) })],
);

/** Well-formed commands of every kind but a reset, at prices close enough to trade. `start` dates the GTT orders. */
export function arbitraryCommand(market, start) {
  const goodTill = fc
    .integer({ min: 1, max: 6000 })
    .map((ms) => ({ goodTill: new Date(start + ms).toISOString() }));
  const handling = fc.oneof(
    fc.constantFrom(
      {},
      {},
      { timeInForce: 'IOC' },
      { timeInForce: 'FOK' },
      { postOnly: true },
      { displaySize: '0.3' },
    ),
    fc.constant({}),
    goodTill,
  );
  const place = (...parts) =>
    fc
      .tuple(size, ...parts)
      .map(([amount, ...rest]) => Object.assign({ type: 'place', market, size: amount }, ...rest));
  return weighted(
    [12, place(limit, handling, exits)],
    [3, place(fc.record({ side, orderType: type('market') }), exits)],
    [3, place(stop, exits)],
    [
      2,
      fc.record({
        type: type('placeOco'),
        market: type(market),
        size,
        reduceOnly: fc.boolean(),
        legs: fc.tuple(fc.oneof(limit, stop), stop),
      }),
    ],
    [4, fc.record({ type: type('amend'), orderId, price, size })],
    [1, fc.record({ type: type('amend'), orderId, stopPrice: price })],
    [2, fc.record({ type: type('cancel'), orderId })],
    [1, fc.record({ type: type('cancelAll'), side })],
    [1, fc.record({ type: fc.constantFrom('flatten', 'reverse'), market: type(market) })],
  );
}
