import type { Clock } from '../../exchange/ports/clock';
import { isBadInput } from '../../venues/json';
import type { LiveProtocol, RestRequest } from '../../venues/live/protocol';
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

  constructor(
    private readonly protocol: LiveProtocol,
    private readonly clock: Clock,
    private readonly timings: Timings,
  ) {
    this.pacer = new RequestPacer(protocol.limits.requests, clock);
    this.name = protocol.venue.name;
  }

  async get({ path, weight }: RestRequest): Promise<Reply> {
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
      throw new VenueError(`A reply from ${this.name} could not be read: ${error.message}.`);
    }
  }

  /** Gives up every request that is waiting or under way. */
  close(): void {
    for (const abort of this.underWay) abort.abort(new VenueError('The server is shutting down.'));
  }

  private async takeTurn(weight: number, signal: AbortSignal): Promise<void> {
    this.refuseIfHeld();
    const excess = this.pacer.waitFor(weight) - LONGEST_QUEUE_MS;
    if (excess > 0) throw new VenueError(`Too many requests are waiting for ${this.name}.`, excess);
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
    const late = (): void => abort.abort(new Error('it did not answer in time'));
    const cancelDeadline = this.clock.after(this.timings.answerMs, late);
    try {
      return await this.readReply(await fetch(url, { signal: abort.signal, redirect: 'manual' }));
    } catch (error) {
      const failure =
        error instanceof VenueError ? error : unreachable(this.name, error, this.timings.failureMs);
      this.pacer.holdFor(failure);
      throw failure;
    } finally {
      cancelDeadline();
    }
  }

  private async readReply(response: Response): Promise<string> {
    if (!response.ok) {
      await response.body?.cancel();
      throw refusal(
        this.name,
        response.status,
        response.headers.get('retry-after') ?? undefined,
        this.clock.now(),
      );
    }
    this.noteUsage(response.headers);
    const body = await this.readBody(response);
    const error = this.protocol.readBodyError?.(body);
    if (!error) return body;
    throw new VenueError(
      `${this.name} refused the request: ${error.message}.`,
      error.throttled ? THROTTLED_MS : 0,
    );
  }

  private async readBody(response: Response): Promise<string> {
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of response.body ?? []) {
      bytes += chunk.length;
      if (bytes > MAX_BODY_BYTES) throw new VenueError(`A reply from ${this.name} is too large to read.`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks).toString();
  }

  /** The venue's count includes other programs at our address, which the pacer cannot know of. */
  private noteUsage(headers: Headers): void {
    const { usage } = this.protocol;
    if (!usage || !(Number(headers.get(usage.header)) >= usage.pauseAt)) return;
    const reason = `This server has nearly used up its requests to ${this.name} for this minute.`;
    this.pacer.holdFor(new VenueError(reason, MINUTE_MS - (this.clock.now() % MINUTE_MS)));
  }
}
