import type { Side } from '../../../domain/market-data';
import type { Order } from '../../../protocol/account';
import { isArmed, isLocal, isResting, sign, sum, units } from './amounts';
import type { Record } from './record';
import type { Rule } from './rule';
import type { Deal, Stake } from './stake';

const DRIFT_PER_MS = 0.005 / 1000;
/** The band moves in steps, and the first may cover time from before the trigger. */
const STEP_MS = 250;
const TICK = units('0.01');
const LOT = units('0.1');

const edge = ({ settings }: Record, side: Side, from: number) =>
  from * (1 + (sign(side) * settings.priceBandBps) / 10_000);
const isWorse = (side: Side, price: number, than: number) => sign(side) * (price - than) > 0;
const worst = (side: Side, prices: number[]) => (side === 'buy' ? Math.max : Math.min)(...prices);

/** The worst price from which a market order's band can have counted, where the record tells. */
function bandCentre(stake: Stake, { order, fill }: Deal, record: Record): number | undefined {
  const { side, stopPrice } = order;
  if (!isLocal(stake.market)) {
    // A gap fills at the market, but an order reaches only so far from the best price that it was sent at.
    const [from, until] = [record.earliestArrival(fill.time), fill.time].map((arrival) =>
      stopPrice ? arrival - record.settings.paperLatencyMs : order.createdAt,
    );
    const levels = record
      .venueAt(from, until)
      .flatMap(({ bids, asks }) => (side === 'buy' ? asks : bids).slice(0, 1));
    return stopPrice && !record.isPrompt
      ? undefined
      : worst(
          side,
          levels.map(([price]) => units(price)),
        );
  }
  if (record.hasSimulator) {
    // In a run of seconds the fair value drifts by less than a percent. A restart may take it to the last trade.
    const drifted = units(record.settings.markets[0].price) * (1 + sign(side) * 0.01);
    return record.starts > 1 ? edge(record, side, drifted) : drifted;
  }
  const firstFill = stake.deals.find((deal) => deal.order === order).price;
  if (!stopPrice) return firstFill;
  const drifted =
    units(stopPrice) * Math.exp(sign(side) * DRIFT_PER_MS * (fill.time - order.triggeredAt + STEP_MS));
  return record.triggeredAsGuards.has(order.id) ? drifted : worst(side, [drifted, firstFill]);
}

export const withinBand: Rule = {
  fault: 'a market order filled outside its band',
  stake(stake, fail, record) {
    for (const deal of stake.deals) {
      const { order, price } = deal;
      if (order.price !== null) continue;
      const limit = edge(record, order.side, bandCentre(stake, deal, record)) + sign(order.side) * TICK;
      if (isWorse(order.side, price, limit)) fail(`${order.id} at ${deal.fill.price}`);
    }
  },
};

/** On paper, the best level counts unless the tape has reached it since, or the account may have had it already. */
function paperOffer(record: Record, owner: string, { side, market }: Order): boolean {
  const { live, time, bids, asks } = record.venue.at(-1);
  const [level] = side === 'buy' ? asks : bids;
  if (!live || time < record.startedAt || !level) return false;
  const bookTime = record.venue.findLast(({ trade }) => !trade).time;
  const reaches = ({ trade }) => trade && !isWorse(side, units(level[0]), units(trade));
  if (record.venueAt(bookTime, time).some(reaches)) return false;
  // What it took at another price may have been repriced to this one.
  const taken = record.accounts.get(owner).holdings.find((holding) => holding.market === market).taken;
  const had = sum((side === 'buy' ? taken?.asks : taken?.bids) ?? [], ([, size]) => units(size));
  return units(level[1]) - had >= LOT;
}

export const armedStopTrades: Rule = {
  fault: 'a triggered stop did not trade though it could',
  atRest({ owner, market, open }, fail, record) {
    if (!isLocal(market) || record.hasSimulator) return;
    for (const order of open.filter(isArmed)) {
      const { side } = order;
      const reach = edge(record, side, units(order.stopPrice)) - sign(side) * TICK;
      const offers = (other: Order) =>
        other.side !== side && isResting(other) && !isWorse(side, units(other.price), reach);
      if (
        record.stakes.some(
          (stake) => stake.market === market && stake.owner !== owner && stake.open.some(offers),
        )
      )
        fail(order.id);
    }
  },
  landed({ owner, market, open }, fail, record) {
    if (isLocal(market)) return;
    for (const order of open.filter(isArmed)) if (paperOffer(record, owner, order)) fail(order.id);
  },
};
