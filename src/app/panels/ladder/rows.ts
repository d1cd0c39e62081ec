import type { Dec } from '../../../domain/decimal';
import { abbreviate } from '../../shared/format/compact';
import { formatNumber } from '../../shared/format/format';
import type { Rung } from './rungs';

interface SizeBar {
  readonly size?: Dec;
  readonly text: string;
  /** Present if `text` is rounded. */
  readonly exact?: string;
  /** Its length, in percent of the longest in view. */
  readonly percent: number;
}

export interface Row {
  readonly rung: Rung;
  readonly bid: SizeBar;
  readonly ask: SizeBar;
  readonly volume: SizeBar;
  readonly isLast: boolean;
}

type Sizes = ReadonlyMap<bigint, Dec> | undefined;

export interface Activity {
  readonly bids: Sizes;
  readonly asks: Sizes;
  readonly volumes: Sizes;
  readonly lastRow: bigint | undefined;
}

const NO_BAR: SizeBar = { text: '', percent: 0 };
const MOST_SIZE_PLACES = 4;

/** Lays the market's activity on the rungs. This is all that a paint computes. */
export function rowsOf(rungs: readonly Rung[], activity: Activity, lotPlaces: number): Row[] {
  const { bids, asks, volumes, lastRow } = activity;
  const largest = (sizes: Sizes): number =>
    Math.max(...rungs.map(({ row }) => sizes?.get(row)?.toNumber() ?? 0));
  const deepest = Math.max(largest(bids), largest(asks));
  const busiest = largest(volumes);
  const places = Math.min(lotPlaces, MOST_SIZE_PLACES);
  const bar = (size: Dec | undefined, longest: number, digits: number): SizeBar => {
    if (!size) return NO_BAR;
    const [value, exact] = [size.toNumber(), formatNumber(size.toString())];
    const text = abbreviate(value, digits, places);
    const isWhole = text.startsWith(exact) && /\d$/.test(text);
    return {
      size,
      text,
      exact: isWhole ? undefined : exact,
      percent: Math.round((100 * value) / longest),
    };
  };
  return rungs.map((rung) => ({
    rung,
    bid: bar(bids?.get(rung.row), deepest, 5),
    ask: bar(asks?.get(rung.row), deepest, 5),
    volume: bar(volumes?.get(rung.row), busiest, 4),
    isLast: rung.row === lastRow,
  }));
}
