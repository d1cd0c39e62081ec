import { pairName } from '../../domain/market-names';
import type { Instrument } from '../../venues/feed';
import { leaveOut, type LeftOutListing, type Listings } from '../../venues/live/listings';
import type { InstrumentPage, RestRequest } from '../../venues/live/protocol';
import { quoted } from '../../venues/symbols';
import type { VenueContext } from './venue-context';
import { VenueError } from './venue-error';

const MAX_PAGES = 100;
const MAX_LOGGED = 20;

/** Every page of a venue's list of markets. A page that fails fails the list, which would otherwise mislead. */
export async function fetchInstruments({ protocol, rest, log }: VenueContext): Promise<Listings> {
  // A list that changes between two pages can repeat an entry.
  const bySymbol = new Map<string, Instrument>();
  const leftOut: LeftOutListing[] = [];
  const asked = new Set<string>();
  let request: RestRequest | undefined = protocol.instruments.request;
  while (request && !asked.has(request.path)) {
    if (asked.add(request.path).size > MAX_PAGES) {
      throw new VenueError('bad_reply', `${protocol.venue.name}'s list of markets has no end.`);
    }
    const page: InstrumentPage = await rest.read(request, (body) => protocol.instruments.read(body));
    for (const instrument of page.instruments) bySymbol.set(instrument.symbol, instrument);
    for (const listing of page.leftOut) leftOut.push(listing);
    request = page.next;
  }
  const byId = new Map<string, Instrument>();
  for (const instrument of bySymbol.values()) {
    const first = byId.get(pairName(instrument));
    if (first) leftOut.push(leaveOut(instrument.symbol, `${quoted(first.symbol)} has the same market id`));
    else byId.set(pairName(instrument), instrument);
  }
  if (leftOut.length > 0) {
    const reasons = leftOut.slice(0, MAX_LOGGED).map(({ reason }) => reason);
    log.warn({ count: leftOut.length, reasons }, `Some of ${protocol.venue.name}'s markets are left out`);
  }
  return { instruments: [...byId.values()], leftOut };
}

/** A market may be named as `BASE-QUOTE` or by the venue's own symbol, in either case. */
export function findInstrument(listed: readonly Instrument[], name: string): Instrument | undefined {
  return listed.find((instrument) =>
    [instrument.symbol, pairName(instrument)].some((each) => each.toUpperCase() === name.toUpperCase()),
  );
}
