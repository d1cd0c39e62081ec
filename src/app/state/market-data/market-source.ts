import type { Market } from '../../../protocol/markets';

/** Where a market's prices come from, in a word: simulated, a replay, or the venue's name. */
export function sourceOf({ id, kind }: Pick<Market, 'id' | 'kind'>): string {
  if (kind !== 'live') return kind === 'sim' ? 'Simulated' : 'Replay';
  return id.charAt(0).toUpperCase() + id.slice(1, id.indexOf(':'));
}
