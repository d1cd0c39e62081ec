import type { Order } from '../../../protocol/account';
import { isLocal, isResting, isStop, shown, sign, units } from './amounts';
import type { Record } from './record';
import type { Rule } from './rule';

const TICK = units('0.01');

/** The market was at least as high as `high` and as low as `low`. */
interface Sighting {
  readonly high?: number;
  readonly low?: number;
}

const best = (levels) => (levels[0] ? units(levels[0][0]) : undefined);
const isPending = (order: Order) => isStop(order) && order.triggeredAt === undefined;

/** What the market showed from one time to another, both included. On a local market only trades count. */
function sightings({ prints, venue }: Record, market: string, from: number, to: number): Sighting[] {
  const within = ({ time }) => time >= from && time <= to;
  if (isLocal(market)) return prints.filter(within).map(({ price }) => ({ high: price, low: price }));
  return venue
    .filter((event) => event.live && within(event))
    .map(({ trade, bids, asks }) =>
      trade ? { high: units(trade), low: units(trade) } : { high: best(bids), low: best(asks) },
    );
}

/** What the exchange has surely seen since a stop was last set. A restart loses what a venue said before. */
function sightingsSinceSet(record: Record, order: Order, after = -Infinity): Sighting[] {
  const { time, id } = record.stopSet.get(order.id);
  if (!isLocal(order.market))
    return sightings(record, order.market, Math.max(time, record.startedAt) + 1, record.time - 1);
  return record.prints
    .filter((print) => print.id > id && print.time > after)
    .map(({ price }) => ({ high: price, low: price }));
}

const reaches = ({ side, stopPrice }: Order, { high, low }: Sighting) =>
  side === 'buy' ? high >= units(stopPrice) : low <= units(stopPrice);

export const triggersOnlyWhenReached: Rule = {
  fault: 'a stop acted though the market had not reached it',
  stake(stake, fail, record) {
    for (const { order } of stake.deals) if (isPending(order)) fail(`${order.id} traded untriggered`);
    if (record.hasSimulator && isLocal(stake.market)) return;
    for (const order of stake.changed) {
      if (!stake.justTriggered(order)) continue;
      const seen = sightings(record, order.market, order.createdAt, order.triggeredAt);
      // The quotes that stood when it was placed count too.
      if (!isLocal(order.market))
        seen.push(...record.venueAt(order.createdAt).map((e) => ({ high: best(e.bids), low: best(e.asks) })));
      if (!seen.some((sighting) => reaches(order, sighting))) fail(order.id);
    }
  },
};

export const triggersWhenReached: Rule = {
  fault: 'a stop did not trigger when the market reached it',
  atRest({ open }, fail, record) {
    for (const order of open)
      if (isPending(order) && sightingsSinceSet(record, order).some((sighting) => reaches(order, sighting)))
        fail(order.id);
  },
};

export const trailStarts: Rule = {
  fault: 'a trailing stop did not start from the market',
  commit(record, fail) {
    const [first] = record.decisions;
    for (const { command, reply, time } of record.decisions) {
      if (command.type !== 'place' || !command.trail || !reply) continue;
      const { side, stopPrice, trail, market, id } = reply.order;
      const from = units(stopPrice) - sign(side) * units(trail);
      if (!isLocal(market)) {
        const quotes = record.venueAt(time).map(({ bids, asks }) => best(side === 'sell' ? bids : asks));
        if (quotes.every((quote) => quote !== undefined && quote !== from)) fail(`${id} from ${shown(from)}`);
      } else if (command === first.command && record.commit.orders.length === 1 && !record.hasSimulator) {
        // Nothing else changed, so the stored orders are the book that it saw.
        const book = record.stakes.flatMap(({ open }) =>
          open.filter((o) => o.market === market && isResting(o)),
        );
        const through = ({ side, price }: Order) => sign(side) * (units(price) - from) > 0;
        if (record.isPrompt && book.some(through)) fail(`${id} from ${shown(from)}, outside the quotes`);
      }
    }
  },
};

export const trailFollows: Rule = {
  fault: 'a trailing stop moved back, or fell behind',
  stake(stake, fail) {
    for (const order of stake.changed) {
      const was = stake.was.get(order.id);
      if (!was?.trail || stake.amendsOf([order]).some(({ stopPrice }) => stopPrice)) continue;
      if (sign(order.side) * (units(order.stopPrice) - units(was.stopPrice)) > 0)
        fail(`${order.id} moved back`);
    }
  },
  atRest({ open }, fail, record) {
    for (const order of open) {
      if (!order.trail || !isPending(order)) continue;
      const gap = ({ high, low }: Sighting) =>
        order.side === 'sell' ? high - units(order.stopPrice) : units(order.stopPrice) - low;
      // Where work is put off, a move may not have been stored before a restart.
      const seen = sightingsSinceSet(record, order, record.isPrompt ? -Infinity : record.startedAt);
      if (seen.some((sighting) => gap(sighting) >= units(order.trail) + TICK))
        fail(`${order.id} fell behind`);
    }
  },
};
