import { computed, inject, Injectable, untracked, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { catchError, of, scan } from 'rxjs';
import type { PlayerControl, Playhead, ReplayState } from '../../../protocol/worker-replay';
import type { BackendClock } from '../../backend/transport/clock';
import { messageOf } from '../../backend/transport/failures';
import { REPLAY } from '../../backend/worker-link/replay';

interface Sighting {
  readonly playhead: Playhead;
  /** By `performance.now()`. */
  readonly seenAt: number;
  readonly failure?: string;
}

/** The replay's playhead and its controls. It is also the desk's clock, which is how every panel follows it. */
@Injectable()
export class Playback implements BackendClock {
  private readonly replay = inject(REPLAY);
  private readonly first: Sighting = { playhead: this.replay.playhead, seenAt: performance.now() };
  private readonly latest = toSignal(
    this.replay.link.states.pipe(
      catchError((error: unknown) => of<ReplayState>({ phase: 'failed', reason: messageOf(error) })),
      scan(sight, this.first),
    ),
    { initialValue: this.first },
  );

  readonly playhead: Signal<Playhead> = computed(() => this.latest().playhead);
  readonly paused: Signal<boolean> = computed(() => !this.playhead().playing);
  /** Why the replay cannot go on, if it cannot. */
  readonly failure: Signal<string | undefined> = computed(() => this.latest().failure);

  control(control: PlayerControl): void {
    this.replay.link.control(control);
  }

  /** Counts on from the last report: at 100x, one that is 150 ms old would expire a command as it is made. */
  now(): number {
    const { playhead, seenAt } = untracked(this.latest);
    const speed = playhead.playing && !playhead.seeking ? playhead.speed : 0;
    return Math.min(
      Math.round(playhead.time + (performance.now() - seenAt) * speed),
      this.replay.summary.end,
    );
  }

  observe(): void {
    // The playhead already says more than a heartbeat does.
  }
}

function sight(before: Sighting, state: ReplayState): Sighting {
  if (state.phase === 'failed')
    return { ...before, playhead: { ...before.playhead, playing: false }, failure: state.reason };
  return state.phase === 'running'
    ? { ...before, playhead: state.playhead, seenAt: performance.now() }
    : before;
}
