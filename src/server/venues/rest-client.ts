import type { IncomingMessage } from 'node:http';
import type { Clock } from '../../exchange/ports/clock';
import { isBadInput } from '../../venues/json';
import type { LiveProtocol, RestRequest } from '../../venues/live/protocol';
import type { Dialler } from './dialler';
import { httpGet, readBody } from './http-get';
import { RequestPacer } from './request-pacer';
import type { Timings } from './timings';
import { refusal, THROTTLED_MS, unreachable, VenueError } from './venue-error';

/** A request that would wait longer than this for its turn is refused, which bounds the queue. */
const LONGEST_QUEUE_MS = 10_000;
/** Binance's list of markets, the largest reply, is tens of megabytes. */
const MAX_BODY_BYTES = 128 * 1024 * 1024;
const MINUTE_MS = 60_000;

export interface Reply {
  readonly url: string;
  readonly body: string;
}

/** One venue's REST API, within its limits. Every failure is a `VenueError`. */
export class RestClient {
  private readonly pacer: RequestPacer;
  private readonly name: string;
  private readonly underWay = new Set<AbortController>();
  private closed = false;

  constructor(
    private readonly protocol: LiveProtocol,
    private readonly clock: Clock,
    private readonly timings: Timings,
    private readonly dialler: Dialler,
  ) {
    this.pacer = new RequestPacer(protocol.limits.requests, clock);
    this.name = protocol.venue.name;
  }

  async get({ path, weight }: RestRequest): Promise<Reply> {
    if (this.closed) throw shuttingDown();
    const abort = new AbortController();
    this.underWay.add(abort);
    try {
      await this.takeTurn(weight, abort.signal);
      const url = this.protocol.restUrl + path;
      return { url, body: await this.request(url, abort) };
    } finally {
      this.underWay.delete(abort);
    }
  }

  async read<Result>(request: RestRequest, parse: (body: string) => Result): Promise<Result> {
    const { body } = await this.get(request);
    try {
      return parse(body);
    } catch (error) {
      if (!isBadInput(error)) throw error;
      throw new VenueError('bad_reply', `A reply from ${this.name} could not be read: ${error.message}.`);
    }
  }

  /** Gives up every request that is waiting or under way, and refuses any more. */
  close(): void {
    this.closed = true;
    for (const abort of this.underWay) abort.abort(shuttingDown());
  }

  private async takeTurn(weight: number, signal: AbortSignal): Promise<void> {
    this.refuseIfHeld();
    const excess = this.pacer.waitFor(weight) - LONGEST_QUEUE_MS;
    if (excess > 0)
      throw new VenueError('rate_limited', `Too many requests are waiting for ${this.name}.`, excess);
    const wait = this.pacer.reserve(weight);
    if (wait === 0) return;
    await new Promise<void>((resolve, reject) => {
      const cancel = this.clock.after(wait, resolve);
      signal.addEventListener('abort', () => {
        cancel();
        reject(signal.reason as VenueError);
      });
    });
    this.refuseIfHeld();
  }

  private refuseIfHeld(): void {
    const { hold } = this.pacer;
    if (hold) throw hold;
  }

  private async request(url: string, abort: AbortController): Promise<string> {
    const { signal } = abort;
    const cancelDeadline = this.clock.after(this.timings.answerMs, () => abort.abort());
    try {
      return await this.readReply(await httpGet(url, this.dialler.options(url, signal), signal));
    } catch (error) {
      if (this.closed) throw shuttingDown();
      const failure = this.failureOf(error, signal);
      this.pacer.holdFor(failure);
      throw failure;
    } finally {
      cancelDeadline();
    }
  }

  private failureOf(error: unknown, signal: AbortSignal): VenueError {
    const { failureMs } = this.timings;
    if (error instanceof VenueError) {
      return error.kind === 'proxy' ? unreachable(this.name, error, failureMs) : error;
    }
    // A body that our deadline cut short fails as though the venue had cut it.
    return unreachable(this.name, signal.aborted ? new Error('timed out') : error, failureMs);
  }

  private async readReply(response: IncomingMessage): Promise<string> {
    const { statusCode = 0, headers } = response;
    if (statusCode >= 300) {
      response.destroy();
      throw refusal(this.name, statusCode, headers['retry-after'], this.clock.now());
    }
    this.noteUsage(headers);
    const body = await readBody(response, MAX_BODY_BYTES);
    if (body === undefined)
      throw new VenueError('bad_reply', `A reply from ${this.name} is too large to read.`);
    const error = this.protocol.readBodyError?.(body);
    if (!error) return body;
    const message = `${this.name} refused the request: ${error.message}.`;
    throw new VenueError(error.kind, message, error.kind === 'rate_limited' ? THROTTLED_MS : 0);
  }

  /** The venue's count includes other programs at our address, which the pacer cannot know of. */
  private noteUsage(headers: IncomingMessage['headers']): void {
    const { usage } = this.protocol;
    if (!usage || !(Number(headers[usage.header]) >= usage.pauseAt)) return;
    const reason = `This server has nearly used up its requests to ${this.name} for this minute.`;
    this.pacer.holdFor(new VenueError('rate_limited', reason, MINUTE_MS - (this.clock.now() % MINUTE_MS)));
  }
}

function shuttingDown(): VenueError {
  return new VenueError('internal', 'The server is shutting down.');
}
