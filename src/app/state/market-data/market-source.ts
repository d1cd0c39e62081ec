import type { Market } from '../../../protocol/markets';

/** Where a market's prices come from, in a word: simulated, a replay, or the venue's name. */
export function sourceOf({ id, kind }: Pick<Market, 'id' | 'kind'>): string {
  if (kind !== 'live') return kind === 'sim' ? 'Simulated' : 'Replay';
  return venueName(id.slice(0, id.indexOf(':')));
}

export function venueName(venue: string): string {
  return venue === 'binanceus' ? 'Binance.US' : venue.charAt(0).toUpperCase() + venue.slice(1);
}
