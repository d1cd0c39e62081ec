import { InjectionToken, type Signal } from '@angular/core';
import type { Playhead, RecordingSummary, ReplayControl, ReplayState } from '../../../protocol/worker-replay';
import type { WorkerLink } from './worker-link';

export type ReplayLink = WorkerLink<ReplayControl, ReplayState>;

/** A recording that has loaded into its worker. */
export interface Replay {
  /** The names of its files. */
  readonly name: string;
  readonly summary: RecordingSummary;
  /** As it stood on loading. */
  readonly playhead: Playhead;
  readonly link: ReplayLink;
}

export const REPLAY = new InjectionToken<Replay>('REPLAY');

/** Whether the page's replay stands still. A desk on a server has none. */
export const REPLAY_PAUSED = new InjectionToken<Signal<boolean>>('REPLAY_PAUSED');
