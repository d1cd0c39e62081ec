import { computed, DestroyRef, inject, Injectable, type Signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { filter, map, startWith, Subject, switchMap, timer } from 'rxjs';
import type { PlayerControl } from '../../../protocol/worker-replay';
import { REPLAY } from '../../backend/worker-link/replay';
import type { PlayerHotkey, PlayerKeys } from '../../shell/hotkeys/player-keys';
import { AccountGuard } from './account-guard';
import { Playback } from './playback';
import { formatTime } from './replay-time';

const RESET_SHOWN_MS = 5000;

/** Each is relative to where the worker is, so that keys pressed faster than it reports all count. */
const KEY_CONTROLS: Readonly<Record<PlayerHotkey['id'], PlayerControl>> = {
  play: { op: 'toggle' },
  step: { op: 'step' },
  jumpBack: { op: 'jump', byMs: -10_000 },
  jumpOn: { op: 'jump', byMs: 10_000 },
  leapBack: { op: 'jump', byMs: -60_000 },
  leapOn: { op: 'jump', byMs: 60_000 },
  slower: { op: 'slower' },
  faster: { op: 'faster' },
};

/** Moves the replay for its bar and its hotkeys. Going back resets the practice account, so that asks first. */
@Injectable()
export class ReplayControls implements PlayerKeys {
  private readonly span = inject(REPLAY).summary;
  private readonly playback = inject(Playback);
  private readonly guard = inject(AccountGuard);
  private readonly destroyRef = inject(DestroyRef);
  private readonly rewinds = new Subject<void>();
  private readonly justRewound = toSignal(
    this.rewinds.pipe(
      switchMap(() =>
        timer(RESET_SHOWN_MS).pipe(
          map(() => false),
          startWith(true),
        ),
      ),
    ),
  );

  readonly ended: Signal<boolean> = computed(() => this.playback.playhead().time >= this.span.end);

  readonly status: Signal<string> = computed(() => {
    if (this.playback.playhead().seeking) return 'Seeking…';
    if (this.justRewound()) return 'Account reset';
    if (this.ended()) return 'Ended';
    return this.playback.paused() ? 'Paused' : 'Playing';
  });

  seek(time: number): void {
    if (time >= this.playback.playhead().time) this.playback.control({ op: 'skip', time });
    else this.goBack(time, { op: 'rewind', time });
  }

  press(id: PlayerHotkey['id']): string | undefined {
    const control = KEY_CONTROLS[id];
    const { time } = this.playback.playhead();
    if (this.playback.failure()) return 'the replay has stopped';
    if (control.op === 'jump' && control.byMs < 0) {
      if (time <= this.span.start) return 'the recording is at its start';
      const earlier = Math.max(this.span.start, time + control.byMs);
      // It plays on while a question is open, and must then go to the time that the question named.
      this.goBack(earlier, this.guard.hasStake() ? { op: 'rewind', time: earlier } : control);
    } else if (this.ended() && id !== 'slower' && id !== 'faster') return 'the recording is over';
    else this.playback.control(control);
    return undefined;
  }

  private goBack(time: number, control: PlayerControl): void {
    this.guard
      .mayDiscard({
        heading: `Go back to ${formatTime(time)}?`,
        cause: 'Going back resets',
        confirmLabel: 'Reset and go back',
      })
      .pipe(filter(Boolean), takeUntilDestroyed(this.destroyRef))
      .subscribe(() => {
        this.playback.control(control);
        this.rewinds.next();
      });
  }
}
