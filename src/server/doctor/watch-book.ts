import type { Cancel } from '../../exchange/ports/clock';
import type { Instrument } from '../../venues/feed';
import { nodeClock } from '../platform/node-clock';
import type { LiveVenue } from '../venues/live-venue';
import { VenueError } from '../venues/venue-error';
import { BookTally } from './book-tally';

/** Thirty times the pace at which Binance sends its diffs. */
const LATE_DIFF_MS = 3000;

export interface WatchTimes {
  /** How long the book is followed, from its snapshot. */
  readonly watchMs: number;
  /** How long the snapshot is waited for. */
  readonly patienceMs: number;
  /** How long a change that REST has shown may take to come over the socket. */
  readonly lateDiffMs?: number;
}

/**
 * Follows a book as the server would, and tallies what came. It rejects at the first trouble. It ends only
 * on a frame that comes after the time is up, so a connection that has died meanwhile does not pass.
 * Nor does a book that stood still on the socket while the venue's REST API shows that it moved.
 */
export async function watchBook(
  venue: LiveVenue,
  instrument: Instrument,
  times: WatchTimes,
): Promise<BookTally> {
  const { name } = venue.protocol.venue;
  const tally = new BookTally();
  const [snapshot, lastFrame, change] = [milestone(), milestone(), milestone()];
  const stops: Cancel[] = [];
  const trouble = new Promise<never>((_, reject) => stops.push(venue.watchTrouble(reject)));
  const unlessTrouble = <T>(...waits: Promise<T>[]): Promise<T> => Promise.race([trouble, ...waits]);
  const pause = (ms: number): Promise<void> =>
    new Promise((resolve) => stops.push(nodeClock.after(ms, resolve)));
  let timeIsUp = false;
  try {
    stops.push(
      venue.tap(
        [instrument],
        // The frame has its checks still to pass.
        ({ kind }) => timeIsUp && kind === 'frame' && nodeClock.soon(lastFrame.reach),
        (event) => {
          tally.note(event);
          if (event.kind === 'snapshot') snapshot.reach();
          if (event.kind === 'delta') change.reach();
        },
      ),
    );
    await unlessTrouble(snapshot.reached, pause(times.patienceMs));
    if (!tally.hasBook)
      throw new VenueError('silence', `${name} sent no book in ${times.patienceMs / 1000} seconds.`);

    const firstId = readUpdateId(venue, instrument);
    stops.push(nodeClock.after(times.watchMs, () => (timeIsUp = true)));
    await unlessTrouble(lastFrame.reached);

    const from = tally.hasChanged ? undefined : await unlessTrouble(firstId);
    if (from === undefined) return tally;
    const to = await unlessTrouble(readUpdateId(venue, instrument));
    if (to === undefined || to <= from) return tally;
    await unlessTrouble(change.reached, pause(times.lateDiffMs ?? LATE_DIFF_MS));
    if (tally.hasChanged) return tally;
    throw new VenueError(
      'silence',
      `${name}'s book moved on from update ${from} to ${to}, but its socket sent no change.`,
    );
  } finally {
    stops.forEach((stop) => stop());
  }
}

/** A reading that fails proves nothing about the socket, and the book's stillness is then only warned of. */
function readUpdateId(venue: LiveVenue, instrument: Instrument): Promise<number | undefined> {
  return venue.updateId(instrument).catch(() => undefined);
}

function milestone(): { readonly reached: Promise<void>; readonly reach: () => void } {
  let reach = (): void => undefined;
  const reached = new Promise<void>((resolve) => (reach = resolve));
  return { reached, reach };
}
