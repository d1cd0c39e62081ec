import { Dec } from '../../../domain/decimal';
import type { Candle, Side } from '../../../domain/market-data';
import type { Fill } from '../../../protocol/account';

/** The user's fills on one side within one candle. */
export interface FillMark {
  readonly time: number;
  readonly side: Side;
  readonly size: Dec;
  readonly value: Dec;
}

/** Oldest first. A paper fill can come when nobody trades; it then joins the candle before. */
export function fillMarks(
  fills: readonly Pick<Fill, 'time' | 'replayTime' | 'side' | 'price' | 'size'>[],
  candles: readonly Candle[],
): FillMark[] {
  const marks = new Map<string, FillMark>();
  let index = candles.length - 1;
  const onMarketClock = fills.map((fill) => ({ ...fill, time: fill.replayTime ?? fill.time }));
  for (const fill of onMarketClock.toSorted((a, b) => b.time - a.time)) {
    while ((candles[index]?.time ?? -Infinity) > fill.time) index--;
    const time = candles[index]?.time;
    if (time === undefined) break;
    const key = `${time} ${fill.side}`;
    const { size, value } = marks.get(key) ?? { size: Dec.ZERO, value: Dec.ZERO };
    const filled = Dec.parse(fill.size);
    marks.set(key, {
      time,
      side: fill.side,
      size: size.plus(filled),
      value: value.plus(filled.times(Dec.parse(fill.price))),
    });
  }
  return [...marks.values()].reverse();
}
