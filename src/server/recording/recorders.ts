import type { ExchangeApi } from '../../exchange/exchange-api';
import type { Cancel } from '../../exchange/ports/clock';
import type { Market } from '../../protocol/markets';
import { problem, ProblemError } from '../../protocol/problem';
import type { FeedEvent, Instrument } from '../../venues/feed';
import { headerLine, inputLine } from '../../venues/recording/json-lines/write-lines';
import { tickbook } from '../../venues/tickbook/tickbook';
import type { LiveVenue } from '../venues/live-venue';

/** A venue that has brought no book in this time is given up. */
const START_MS = 30_000;

/** Takes a recording's lines, each with its line feed. */
export type LineWriter = (line: string) => void;

export interface Recorder {
  /** Resolves once a snapshot has been written. Rejects with a `ProblemError` if trouble comes first. */
  readonly started: Promise<void>;
  /** Nothing is written after this. Call it however the recording ends. */
  readonly stop: Cancel;
}

/** Records a venue's raw feed. `watch` sees what the frames decode to. */
export function recordVenue(
  venue: LiveVenue,
  instruments: readonly Instrument[],
  write: LineWriter,
  watch?: (event: FeedEvent) => void,
): Recorder {
  const { protocol } = venue;
  write(headerLine(venue.id, protocol.decoderOptions, instruments));
  let stop!: Cancel;
  const started = new Promise<void>((resolve, reject) => {
    const fail = (reason: string): void => reject(new ProblemError(problem('unavailable', reason)));
    const deadline = setTimeout(
      fail,
      START_MS,
      `${protocol.venue.name} sent no book in ${START_MS / 1000} seconds.`,
    );
    const untap = venue.tap(
      instruments,
      (input) => write(inputLine(input)),
      (event) => {
        if (event.kind === 'snapshot') resolve();
        if (event.kind === 'status') fail(event.reason);
        watch?.(event);
      },
    );
    stop = () => {
      clearTimeout(deadline);
      untap();
      fail('The recording was stopped before the first snapshot.');
    };
  });
  return { started, stop };
}

/** Records a market that has no venue, as the frames that any client of this server is sent. */
export function recordChannels(
  exchange: ExchangeApi,
  market: Market,
  address: string,
  write: LineWriter,
): Recorder {
  const { id, symbol, base, quote, tickSize, lotSize, pairGuessed, tradesMissing } = market;
  write(
    headerLine(tickbook.id, {}, [{ symbol, base, quote, tickSize, lotSize, pairGuessed, tradesMissing }]),
  );
  const client = exchange.connect(
    {
      send: ({ text }) => write(inputLine({ kind: 'frame', time: Date.now(), text })),
      // Owning up to a backlog would get updates merged. The writer has a bound of its own.
      buffered: () => 0,
    },
    undefined,
    address,
  );
  const started = client.subscribe([`book:${id}`, `trades:${id}`]).then(([refusal]) => {
    if (refusal) throw new ProblemError(refusal);
  });
  return { started, stop: () => client.close() };
}
