import { map, mergeScan, type Observable, toArray } from 'rxjs';
import { Dec } from '../../../domain/decimal';
import { AVERAGE_PLACES, closableSize } from '../../../domain/ledger';
import type { Fill } from '../../../protocol/account';
import { type Pager, pagesBack } from '../../state/trading/pages';

/** A longer curve is thinned to its peaks and troughs. */
export const CURVE_POINTS = 600;

/** One currency's results. A round trip runs from flat to flat in one market, or to a change of side. */
export interface Score {
  readonly currency: string;
  readonly realised: Dec;
  readonly fees: Dec;
  readonly roundTrips: number;
  /** The round trips that made more than their fees. */
  readonly wins: number;
  readonly best?: Dec;
  readonly worst?: Dec;
  /** Realised profit less fees, from zero and then after each fill. For drawing. */
  readonly curve: readonly CurvePoint[];
}

export type CurvePoint = readonly [fillNumber: number, profit: number];

interface OpenTrip {
  readonly position: Dec;
  readonly net: Dec;
}

export interface Tally {
  /** The id of the latest fill counted. */
  readonly lastId: number;
  readonly scores: ReadonlyMap<string, Score>;
  readonly trips: ReadonlyMap<string, OpenTrip>;
}

const NO_TRIP: OpenTrip = { position: Dec.ZERO, net: Dec.ZERO };

export function emptyTally(afterId: number): Tally {
  return { lastId: afterId, scores: new Map(), trips: new Map() };
}

/** Counts the fills, given oldest first, that are newer than the tally. */
export function addFills(tally: Tally, fills: readonly Fill[]): Tally {
  const fresh = fills.filter(({ id }) => Number(id) > tally.lastId);
  if (fresh.length === 0) return tally;
  const [scores, trips] = [new Map(tally.scores), new Map(tally.trips)];
  for (const fill of fresh) {
    const { currency, market } = fill;
    const { trip, closed } = advance(trips.get(market) ?? NO_TRIP, fill);
    const score = addToScore(scores.get(currency) ?? emptyScore(currency), fill);
    trips.set(market, trip);
    scores.set(currency, closed ? countTrip(score, closed) : score);
  }
  return { lastId: Number(fresh.at(-1)?.id), scores, trips };
}

function emptyScore(currency: string): Score {
  return { currency, realised: Dec.ZERO, fees: Dec.ZERO, roundTrips: 0, wins: 0, curve: [[0, 0]] };
}

/** A fill that passes through flat ends one trip and starts another, and they share its fee by size. */
function advance({ position, net }: OpenTrip, fill: Fill): { trip: OpenTrip; closed?: Dec } {
  const [size, fee] = [Dec.parse(fill.size), Dec.parse(fill.fee)];
  const after = position.plus(fill.side === 'buy' ? size : size.negated());
  const gross = net.plus(Dec.parse(fill.realised));
  const closable = closableSize(position, fill.side);
  if (closable.isZero || size.lessThan(closable)) return { trip: { position: after, net: gross.minus(fee) } };
  const openingFee = fee.times(after.abs()).dividedBy(size, AVERAGE_PLACES);
  return { trip: { position: after, net: openingFee.negated() }, closed: gross.minus(fee).plus(openingFee) };
}

function addToScore(score: Score, fill: Fill): Score {
  const realised = score.realised.plus(Dec.parse(fill.realised));
  const fees = score.fees.plus(Dec.parse(fill.fee));
  const [count = 0] = score.curve.at(-1) ?? [];
  const earlier = score.curve.length < CURVE_POINTS ? score.curve : thin(score.curve, count);
  return { ...score, realised, fees, curve: [...earlier, [count + 1, realised.minus(fees).toNumber()]] };
}

function countTrip(score: Score, net: Dec): Score {
  return {
    ...score,
    roundTrips: score.roundTrips + 1,
    wins: score.wins + (net.sign > 0 ? 1 : 0),
    best: Dec.max(score.best ?? net, net),
    worst: Dec.min(score.worst ?? net, net),
  };
}

/** Keeps the start, and the lowest and highest point of each stretch of fills. */
function thin(curve: readonly CurvePoint[], count: number): CurvePoint[] {
  const stretches = new Map<number, readonly [low: CurvePoint, high: CurvePoint]>();
  for (const point of curve) {
    const stretch = Math.ceil(((point[0] / count) * CURVE_POINTS) / 4);
    const [low, high] = stretches.get(stretch) ?? [point, point];
    stretches.set(stretch, [point[1] < low[1] ? point : low, point[1] > high[1] ? point : high]);
  }
  const kept = new Set([...stretches.values()].flat());
  return curve.filter((point) => kept.has(point));
}

/**
 * The tally of the fills after `afterId`, brought up to date on each refresh. It reads the stored fills and
 * not the stream's, which leave a gap after a long outage. One fetch runs at a time, back to the last counted.
 */
export function followTally(
  pager: Pager<Fill>,
  afterId: number,
  refreshes: Observable<unknown>,
): Observable<Tally> {
  const catchUp = (tally: Tally): Observable<Tally> =>
    pagesBack(pager, ({ id }) => Number(id) > tally.lastId).pipe(
      toArray(),
      map((pages) => addFills(tally, pages.flat().reverse())),
    );
  return refreshes.pipe(mergeScan(catchUp, emptyTally(afterId), 1));
}
