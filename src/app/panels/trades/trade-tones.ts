import { filter, map, pipe, throttleTime, type OperatorFunction } from 'rxjs';
import type { Tone } from './beeper';
import type { Print } from './prints';

/** After a tone, further trades are silent for this long. */
const BURST_MS = 250;

const HERTZ = { buy: 880, sell: 440 } as const;

/** A tone for the first batch of each burst: high for a buy, low for a sell, and longer if it is large. */
export function toTones(isLarge: (print: Print) => boolean): OperatorFunction<readonly Print[], Tone> {
  return pipe(
    map((prints) => prints.find(isLarge) ?? prints[0]),
    filter((print) => print !== undefined),
    throttleTime(BURST_MS),
    map((print) => ({
      hertz: HERTZ[print.side],
      ...(isLarge(print) ? { seconds: 0.4, volume: 0.25 } : { seconds: 0.08, volume: 0.08 }),
    })),
  );
}
