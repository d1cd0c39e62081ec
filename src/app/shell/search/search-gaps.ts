import type { MarketList, VenueStatus } from '../../../protocol/markets';
import { venueName } from '../../state/market-data/market-source';

const LIST = new Intl.ListFormat('en-GB');

/** A sentence for each reason why a search's answer may lack a market. */
export function gapsIn({ unavailable, venues = [], leftOut = [] }: MarketList): string[] {
  const inState = (wanted: VenueStatus['state']): VenueStatus[] =>
    venues.filter(({ state }) => state === wanted);
  const [loading, off] = [inState('loading'), inState('off')];
  const unreachable = unavailable.filter(
    ({ venue }) => ![...loading, ...off].some((each) => each.venue === venue),
  );
  const allOff = off.length > 1 && off.length === venues.length;
  return [
    ...unreachable.map(({ reason }) => reason),
    ...(loading.length > 0 ? [`${subject(loading)} still loading.`] : []),
    ...(off[0] ? [`${allOff ? 'Live venues are' : subject(off)} off. ${off[0].reason}`] : []),
    ...leftOut.map(({ venue, reason }) => `${venueName(venue)}: ${reason}`),
  ];
}

/** As "Kraken is" or "Kraken and Coinbase are". */
function subject(venues: readonly VenueStatus[]): string {
  return `${LIST.format(venues.map(({ venue }) => venueName(venue)))} ${venues.length > 1 ? 'are' : 'is'}`;
}
