import { asyncScheduler, defer, ignoreElements, interval, map, merge, tap, type Observable } from 'rxjs';
import type { ServerMessage } from '../../../protocol/frames';

const READING_MS = 1000;

export interface HealthReading {
  /** The worst delay of an update or heartbeat, in milliseconds. Undefined if there was none. */
  readonly lag: number | undefined;
  /** Each of these three is per second. */
  readonly frames: number;
  readonly messages: number;
  readonly levels: number;
  readonly queue: number;
}

export interface Gauges {
  readonly messages: Observable<ServerMessage>;
  readonly frames: Observable<unknown>;
  /** The backend's time. */
  readonly now: () => number;
  readonly queueDepth: () => number;
}

interface Tally {
  readonly since: number;
  lag: number | undefined;
  frames: number;
  messages: number;
  levels: number;
}

/** One reading a second. It counts in place and keeps no message, and costs nothing until subscribed to. */
export function readings({ messages, frames, now, queueDepth }: Gauges): Observable<HealthReading> {
  return defer(() => {
    let tally = newTally();
    const counting = merge(
      frames.pipe(tap(() => tally.frames++)),
      messages.pipe(tap((message) => count(tally, message, now))),
    );
    const reading = interval(READING_MS).pipe(
      map(() => summarise(tally, queueDepth())),
      tap(() => (tally = newTally())),
    );
    return merge(counting.pipe(ignoreElements()), reading);
  });
}

function newTally(): Tally {
  return { since: asyncScheduler.now(), lag: undefined, frames: 0, messages: 0, levels: 0 };
}

function count(tally: Tally, message: ServerMessage, now: () => number): void {
  tally.messages++;
  if (message.type === 'update' || message.type === 'heartbeat')
    tally.lag = Math.max(tally.lag ?? 0, now() - message.time);
  if ('data' in message && 'bids' in message.data)
    tally.levels += message.data.bids.length + message.data.asks.length;
}

function summarise({ since, lag, frames, messages, levels }: Tally, queue: number): HealthReading {
  // A busy page's timer fires late.
  const seconds = Math.max(READING_MS, asyncScheduler.now() - since) / 1000;
  return { lag, frames: frames / seconds, messages: messages / seconds, levels: levels / seconds, queue };
}
