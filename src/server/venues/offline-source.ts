import type { MarketSource } from '../../exchange/ports/market-source';
import { problem, ProblemError } from '../../protocol/problem';

const OFFLINE = problem('unavailable', 'This server runs with --offline, so it contacts no live venue.', 60);

/** Stands in for a venue under `--offline`, so that its markets are explained instead of unknown. */
export function offlineSource(id: string): MarketSource {
  const refuse = (): Promise<never> => Promise.reject(new ProblemError(OFFLINE));
  return { id, instruments: refuse, candles: refuse, follow: () => () => undefined };
}
