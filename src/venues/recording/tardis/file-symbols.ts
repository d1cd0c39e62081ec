import type { TardisBookRow } from './row-parser';

/**
 * Gives the symbol that a row's spelling stands for. Tardis writes capitals, so another case is an editor's
 * doing, and makes no difference. Only spellings that each have a whole snapshot are markets of their own.
 */
export function symbolResolver(sample: readonly TardisBookRow[]): (spelling: string) => string {
  const distinct = distinctSpellings(sample);
  return (spelling) => (distinct.has(spelling) ? spelling : spelling.toUpperCase());
}

/** Apart from the resolver, whose closure would otherwise keep the whole sample in memory. */
function distinctSpellings(sample: readonly TardisBookRow[]): Set<string> {
  const spellings = (side: TardisBookRow['side']): Set<string> =>
    new Set(sample.filter((row) => row.isSnapshot && row.side === side).map((row) => row.symbol));
  const withAsks = spellings('sell');
  const whole = [...spellings('buy')].filter((spelling) => withAsks.has(spelling));
  const counts = new Map<string, number>();
  for (const each of whole) counts.set(each.toUpperCase(), (counts.get(each.toUpperCase()) ?? 0) + 1);
  return new Set(whole.filter((spelling) => counts.get(spelling.toUpperCase()) !== 1));
}
