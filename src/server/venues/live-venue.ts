import type { Logger } from 'pino';
import type { Candle } from '../../domain/market-data';
import type { Cancel, Clock } from '../../exchange/ports/clock';
import type { DayListener, MarketSource } from '../../exchange/ports/market-source';
import type { CandleList } from '../../protocol/markets';
import { problem, ProblemError } from '../../protocol/problem';
import type { CandleQuery } from '../../protocol/queries';
import type { FeedInput } from '../../venues/decoder';
import type { FeedEvent, Instrument } from '../../venues/feed';
import type { LeftOutListing, Listings } from '../../venues/live/listings';
import type { LiveProtocol } from '../../venues/live/protocol';
import { AnswerCache } from './answer-cache';
import { fetchCandles } from './candle-history';
import { DayFigures } from './day-figures';
import { DayPoller } from './day-poller';
import { Dialler } from './dialler';
import { fetchInstruments } from './instrument-list';
import type { Environment, Route } from './proxy-settings';
import { RequestPacer } from './request-pacer';
import { RestClient } from './rest-client';
import { DEFAULT_TIMINGS, type Timings } from './timings';
import { VenueConnection } from './venue-connection';
import type { VenueContext } from './venue-context';
import { VenueError } from './venue-error';

type Listener = (event: FeedEvent) => void;

/** One venue, over real sockets and REST. A connection opens for its first market and closes after its last. */
export class LiveVenue implements MarketSource {
  readonly id: string;
  private readonly context: VenueContext;
  private readonly shared = new Set<VenueConnection>();
  private readonly tapped = new Set<VenueConnection>();
  private readonly instrumentLists: AnswerCache<Listings>;
  private readonly candleLists: AnswerCache<CandleList | undefined>;
  private readonly days: DayPoller;
  private readonly troubleListeners = new Set<(trouble: VenueError) => void>();
  private lastListings: Listings | undefined;

  constructor(
    readonly protocol: LiveProtocol,
    clock: Clock,
    log: Logger,
    timings: Timings = DEFAULT_TIMINGS,
    environment: Environment = {},
  ) {
    this.id = protocol.venue.id;
    const dialler = new Dialler(protocol.venue.name, environment, timings);
    this.context = {
      protocol,
      clock,
      timings,
      log: log.child({ venue: this.id }),
      dialler,
      rest: new RestClient(protocol, clock, timings, dialler),
      connects: new RequestPacer(protocol.limits.connections, clock),
      messages: new RequestPacer(protocol.limits.messages, clock),
      report: (trouble) => this.troubleListeners.forEach((listener) => listener(trouble)),
    };
    this.days = new DayPoller(this.context);
    const { instrumentsMs, candlesMs, failureMs } = timings;
    this.instrumentLists = new AnswerCache(clock, { answerMs: instrumentsMs, failureMs });
    this.candleLists = new AnswerCache(clock, { answerMs: candlesMs, failureMs: candlesMs });
  }

  get routes(): { readonly rest: Route; readonly socket: Route } {
    const { dialler, protocol } = this.context;
    return { rest: dialler.routeTo(protocol.restUrl), socket: dialler.routeTo(protocol.socketUrl) };
  }

  get leftOut(): readonly LeftOutListing[] {
    return this.lastListings?.leftOut ?? [];
  }

  /** If the list cannot be refreshed, the last one still serves. */
  async instruments(): Promise<readonly Instrument[]> {
    try {
      this.lastListings = await this.instrumentLists.get('', () => fetchInstruments(this.context));
      return this.lastListings.instruments;
    } catch (error) {
      return this.lastListings?.instruments ?? refuseFor(error);
    }
  }

  candles(instrument: Instrument, query: CandleQuery): Promise<CandleList | undefined> {
    const key = [instrument.symbol, query.interval, query.limit, query.before, query.since].join();
    return this.candleLists.get(key, () => fetchCandles(this.context, instrument, query)).catch(refuseFor);
  }

  follow(instrument: Instrument, listener: Listener): Cancel {
    const connection =
      [...this.shared].find((each) => each.hasRoomFor(instrument.symbol)) ??
      new VenueConnection(this.context);
    this.shared.add(connection);
    connection.add(instrument, listener);
    let following = true;
    return () => {
      if (!following) return;
      following = false;
      connection.remove(instrument.symbol);
      if (!connection.isEmpty) return;
      connection.close();
      this.shared.delete(connection);
    };
  }

  /** One reading of what `followDay` reports. */
  day(instrument: Instrument): Promise<Candle | undefined> {
    return new DayFigures(this.context, instrument).fetch().catch(refuseFor);
  }

  /** The number of the latest change to a book, by REST. Undefined where the venue tells none. */
  async updateId(instrument: Instrument): Promise<number | undefined> {
    const { updateId } = this.protocol;
    return updateId && this.context.rest.read(updateId.request(instrument), (body) => updateId.read(body));
  }

  followDay(instrument: Instrument, listener: DayListener): Cancel {
    return this.days.follow(instrument, listener);
  }

  /** Follows markets on a connection of their own, whose raw traffic from the first frame goes to `tap`. */
  tap(instruments: readonly Instrument[], tap: (input: FeedInput) => void, listener: Listener): Cancel {
    const connection = new VenueConnection(this.context, tap);
    this.tapped.add(connection);
    for (const instrument of instruments) connection.add(instrument, listener);
    return () => {
      connection.close();
      this.tapped.delete(connection);
    };
  }

  /** Hears the cause each time that a connection or a book of this venue fails. */
  watchTrouble(listener: (trouble: VenueError) => void): Cancel {
    this.troubleListeners.add(listener);
    return () => this.troubleListeners.delete(listener);
  }

  close(): void {
    for (const connection of [...this.shared, ...this.tapped]) connection.close();
    this.shared.clear();
    this.tapped.clear();
    this.days.close();
    this.context.rest.close();
  }
}

function refuseFor(error: unknown): never {
  if (!(error instanceof VenueError)) throw error;
  const refusal = problem('unavailable', error.message, Math.max(1, Math.ceil(error.waitMs / 1000)));
  throw Object.assign(new ProblemError(refusal), { cause: error });
}
