/** Where a recording that a server plays has got to. Its trades bear the recording's time, not the server's. */
export interface ReplayClock {
  /** The recording's `time` when the server's was `at`, both in epoch milliseconds. */
  readonly time: number;
  readonly at: number;
  /** 0 when time cannot be counted on from there: the recording is over, or plays as fast as the server can. */
  readonly speed: number;
  /** When the server began to play it. A restart plays it again from its start. */
  readonly startedAt: number;
}

/** The recording's time at a time of the server's, which is the present or just past. */
export function replayTimeAt({ time, at, speed }: ReplayClock, serverTime: number): number {
  return Math.floor(time + (serverTime - at) * speed);
}

/** When the server will play a time of the recording. Without a steady speed, a second counts as a second. */
export function toServerDeadline({ time, at, speed }: ReplayClock, replayTime: number): number {
  return Math.round(at + (replayTime - time) / (speed || 1));
}

/** The reverse of `toServerDeadline`. It is in whole seconds, since the speed magnifies that one's rounding. */
export function toReplayDeadline({ time, at, speed }: ReplayClock, serverTime: number): number {
  return Math.round((time + (serverTime - at) * (speed || 1)) / 1000) * 1000;
}
