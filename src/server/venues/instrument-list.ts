import type { Instrument } from '../../venues/feed';
import type { InstrumentPage, RestRequest } from '../../venues/live/protocol';
import type { VenueContext } from './venue-context';
import { VenueError } from './venue-error';

const MAX_PAGES = 100;

/** Every page of a venue's list of markets. A page that fails fails the list, which would otherwise mislead. */
export async function fetchInstruments({ protocol, rest }: VenueContext): Promise<Instrument[]> {
  // A list that changes between two pages can repeat an entry.
  const bySymbol = new Map<string, Instrument>();
  const asked = new Set<string>();
  let request: RestRequest | undefined = protocol.instruments.request;
  while (request && !asked.has(request.path)) {
    if (asked.add(request.path).size > MAX_PAGES) {
      throw new VenueError('bad_reply', `${protocol.venue.name}'s list of markets has no end.`);
    }
    const page: InstrumentPage = await rest.read(request, (body) => protocol.instruments.read(body));
    for (const instrument of page.instruments) bySymbol.set(instrument.symbol, instrument);
    request = page.next;
  }
  return [...bySymbol.values()];
}

/** A market may be named as `BASE-QUOTE` or by the venue's own symbol, in either case. */
export function findInstrument(listed: readonly Instrument[], name: string): Instrument | undefined {
  return listed.find(({ symbol, base, quote }) =>
    [symbol, `${base}-${quote}`].some((each) => each.toUpperCase() === name.toUpperCase()),
  );
}
