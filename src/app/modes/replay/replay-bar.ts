import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  signal,
  viewChild,
  type ElementRef,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Router, RouterLink } from '@angular/router';
import { map, startWith, Subject, switchMap, timer } from 'rxjs';
import { REPLAY_SPEEDS } from '../../../protocol/worker-replay';
import { REPLAY } from '../../backend/worker-link/replay';
import { Trading } from '../../state/trading/trading';
import { Playback } from './playback';
import { RecordingChecks } from './recording-checks';
import { formatTime } from './replay-time';
import { SeekBar } from './seek-bar';

const NOTICE_MS = 5000;

/** The controls of a replay. */
@Component({
  selector: 'tb-replay-bar',
  imports: [RecordingChecks, RouterLink, SeekBar],
  templateUrl: './replay-bar.html',
  styleUrl: './replay-bar.css',
  host: { role: 'region', 'aria-label': 'Replay' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReplayBar {
  readonly marketId = input.required<string>();

  private readonly trading = inject(Trading);
  private readonly router = inject(Router);
  private readonly question = viewChild.required<ElementRef<HTMLDialogElement>>('question');
  private readonly rewinds = new Subject<void>();
  private readonly justRewound = toSignal(
    this.rewinds.pipe(
      switchMap(() =>
        timer(NOTICE_MS).pipe(
          map(() => false),
          startWith(true),
        ),
      ),
    ),
  );

  protected readonly replay = inject(REPLAY);
  protected readonly playback = inject(Playback);
  protected readonly playhead = this.playback.playhead;
  protected readonly speeds = REPLAY_SPEEDS;
  protected readonly ended = computed(() => this.playhead().time >= this.replay.summary.end);
  /** The earlier time that the user last asked for. */
  private readonly earlier = signal(this.replay.summary.start);
  protected readonly earlierClock = computed(() => formatTime(this.earlier()));

  protected readonly status = computed(() => {
    if (this.playhead().seeking) return 'Seeking…';
    if (this.justRewound()) return 'Account reset';
    if (this.ended()) return 'Ended';
    return this.playhead().playing ? 'Playing' : 'Paused';
  });

  protected setSpeed(index: number): void {
    this.playback.control({ op: 'speed', speed: REPLAY_SPEEDS[index] ?? 1 });
  }

  protected showMarket(id: string): void {
    void this.router.navigate(['/replay', id]);
  }

  protected seek(time: number): void {
    if (time >= this.playhead().time) {
      this.playback.control({ op: 'skip', time });
      return;
    }
    this.earlier.set(time);
    if (this.hasSomethingToLose()) this.question().nativeElement.showModal();
    else this.rewind();
  }

  protected rewind(): void {
    this.playback.control({ op: 'rewind', time: this.earlier() });
    this.rewinds.next();
  }

  private hasSomethingToLose(): boolean {
    const { openOrders, fills, commands } = this.trading;
    return openOrders().length + fills().length + commands().length > 0;
  }
}
