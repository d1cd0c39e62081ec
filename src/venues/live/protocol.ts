import type { Candle } from '../../domain/market-data';
import type { CheckFailure, DecoderOptions, Venue } from '../decoder';
import type { Instrument } from '../feed';
import type { Listings } from './listings';
import type { StatedDay } from './day';

/** At most `burst` at once, and `perSecond` in the long run. */
export interface VenueRate {
  readonly burst: number;
  readonly perSecond: number;
}

/** What we allow ourselves, which is less than the venue allows: other programs may share our address. */
interface VenueLimits {
  readonly marketsPerConnection: number;
  readonly connections: VenueRate;
  /** Over all connections. */
  readonly messages: VenueRate;
  /** In units of `RestRequest.weight`. */
  readonly requests: VenueRate;
  /** A connection that brings no bytes for this long is dead, though it has not closed. */
  readonly silenceMs: number;
}

export interface RestRequest {
  /** Follows the venue's REST URL. */
  readonly path: string;
  readonly weight: number;
}

/** How to get a new snapshot of one market. */
type Remedy =
  | { readonly kind: 'send'; readonly messages: readonly object[] }
  | { readonly kind: 'fetch'; readonly request: RestRequest }
  | { readonly kind: 'reconnect' };

/** Why a venue says no: we ask too often, it is out of service, or it objects to the request. */
type RefusalKind = 'rate_limited' | 'venue_down' | 'request_refused';

/** A frame that is about the connection itself. A `reason` is a sentence. */
export type ConnectionNotice =
  /** Without a symbol, it concerns every market that is still waiting for its snapshot. */
  | { readonly kind: 'refused'; readonly reason: string; readonly symbol?: string }
  | {
      readonly kind: 'restart';
      readonly cause: RefusalKind;
      readonly reason: string;
      readonly waitMs: number;
    };

/** An error in the body of a reply whose status was 200. */
export interface BodyError {
  readonly message: string;
  readonly kind: RefusalKind;
}

export interface InstrumentPage extends Listings {
  /** Absent on the last page. */
  readonly next?: RestRequest;
}

/** The candles wanted of one request: `count` of them, from `start` until before `end`, in epoch milliseconds. */
interface CandleWindow {
  readonly start: number;
  readonly end: number;
  readonly count: number;
}

export interface LatestTrades {
  /** How many one reply can hold. */
  readonly most: number;
  request(instrument: Instrument): RestRequest;
  /** Each trade as a candle, oldest first. */
  read(body: string): Candle[];
}

export interface DayProtocol {
  request(instrument: Instrument): RestRequest;
  /** Undefined if the reply has no figures. */
  read(body: string, instrument: Instrument): StatedDay | undefined;
  /** The price of the latest trade, which a ticker may still give after a day without one. */
  readLast(body: string): string | undefined;
}

export interface CandleProtocol {
  /** The venue's name for each interval that it has, by length in milliseconds: at least 1m, 1h and 1d. */
  readonly intervals: ReadonlyMap<number, string>;
  readonly pageSize: number;
  request(instrument: Instrument, interval: string, window: CandleWindow): RestRequest;
  /** In any order. */
  read(body: string): Candle[];
  /** For a venue that serves only its latest page, whatever the window: the way to reach further back. */
  readonly latestTrades?: LatestTrades;
}

/**
 * All that a live connection has to know about one venue, besides its decoder. It only describes messages
 * and reads replies: the server owns every socket and timer. Readers throw `ShapeError` on bad input.
 */
export interface LiveProtocol {
  readonly venue: Venue;
  readonly socketUrl: string;
  readonly restUrl: string;
  readonly decoderOptions: DecoderOptions;
  readonly limits: VenueLimits;
  readonly instruments: { readonly request: RestRequest; read(body: string): InstrumentPage };
  readonly candles: CandleProtocol;
  /** The venue's ticker for the last 24 hours. */
  readonly day: DayProtocol;
  /** For a venue whose snapshots come from REST: the number of a book's latest change, which its diffs must reach. */
  readonly updateId?: { request(instrument: Instrument): RestRequest; read(body: string): number };
  /** Sent first on every connection. */
  readonly greeting: readonly object[];
  /** A message to send now and then, for a venue that closes on a client that says nothing. */
  readonly keepAlive?: object;
  /** For a venue without heartbeats: a request that changes nothing, whose reply shows a quiet socket alive. */
  readonly probe?: object;
  /** The header in which the venue reports the weight used this minute, and the figure at which to pause. */
  readonly usage?: { readonly header: string; readonly pauseAt: number };
  subscribe(symbols: readonly string[]): object[];
  unsubscribe(symbols: readonly string[]): object[];
  /** `check` is the one that failed, if any did. */
  remedy(symbol: string, check?: CheckFailure['check']): Remedy;
  /** Sees every frame, so it must pass over market data cheaply. */
  readNotice(text: string): ConnectionNotice | undefined;
  readBodyError?(body: string): BodyError | undefined;
}

/** The config file's overrides for one venue. */
export interface VenueSettings {
  readonly socketUrl?: string;
  readonly restUrl?: string;
  readonly depth?: number;
}
