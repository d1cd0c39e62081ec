import type { Market } from './markets';

export const REPLAY_SPEEDS = [0.25, 0.5, 1, 2, 5, 10, 25, 50, 100] as const;
export type ReplaySpeed = (typeof REPLAY_SPEEDS)[number];

/** Times are the recording's, in epoch milliseconds. */
export type PlayerControl =
  | { readonly op: 'play' | 'pause' | 'toggle' | 'step' | 'faster' | 'slower' }
  | { readonly op: 'speed'; readonly speed: ReplaySpeed }
  /** Goes forward, keeping the practice account. It does nothing if that time has passed meanwhile. */
  | { readonly op: 'skip'; readonly time: number }
  /** Goes to a time with a new practice account. */
  | { readonly op: 'rewind'; readonly time: number }
  /** A skip from wherever the replay is, or a rewind if negative. */
  | { readonly op: 'jump'; readonly byMs: number };

export type ReplayControl = PlayerControl | { readonly op: 'load'; readonly files: readonly File[] };

interface FailedCheck {
  readonly line: number;
  readonly symbol: string;
  readonly reason: string;
}

export interface RecordingSummary {
  readonly venue: string;
  readonly markets: readonly Market[];
  readonly start: number;
  readonly end: number;
  /** How many of the venue's checks passed. */
  readonly checks: number;
  readonly failureCount: number;
  /** The first few. */
  readonly failures: readonly FailedCheck[];
  /** How often a crossed book was repaired. A warning says so too. */
  readonly repairCount: number;
  readonly warnings: readonly string[];
}

export interface Playhead {
  readonly time: number;
  readonly speed: ReplaySpeed;
  readonly playing: boolean;
  readonly seeking: boolean;
}

export type ReplayState =
  /** `progress` runs from 0 to 1. */
  | { readonly phase: 'loading'; readonly progress: number }
  | { readonly phase: 'failed'; readonly reason: string }
  /** It stays so until the first control. */
  | { readonly phase: 'loaded'; readonly summary: RecordingSummary; readonly playhead: Playhead }
  | { readonly phase: 'running'; readonly playhead: Playhead };
