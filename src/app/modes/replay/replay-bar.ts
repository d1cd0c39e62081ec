import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { Router, RouterLink } from '@angular/router';
import { filter } from 'rxjs';
import { isOpen } from '../../../protocol/order-status';
import { REPLAY_SPEEDS } from '../../../protocol/worker-replay';
import { REPLAY } from '../../backend/worker-link/replay';
import { injectMediaQuery } from '../../shared/browser/media-query';
import { formatNumber } from '../../shared/format/format';
import { nameOf } from '../../shell/hotkeys/chords';
import { HOTKEYS, type HotkeyId } from '../../shell/hotkeys/hotkey-list';
import { Keymap } from '../../shell/hotkeys/keymap';
import { NARROW_SCREEN } from '../../shell/workspace/workspace';
import { Notices } from '../../state/notices/notices';
import { showOnce } from '../../state/notices/show-once';
import { Trading, type TradingEvent } from '../../state/trading/trading';
import { DiscardQuestion } from './discard-question';
import { Playback } from './playback';
import { RecordingChecks } from './recording-checks';
import { ReplayControls } from './replay-controls';
import { SeekBar } from './seek-bar';

const ORDER_WAITS = 'The replay is paused, so the order waits.';

/** The controls of a replay. */
@Component({
  selector: 'tb-replay-bar',
  imports: [DiscardQuestion, RecordingChecks, RouterLink, SeekBar],
  templateUrl: './replay-bar.html',
  styleUrl: './replay-bar.css',
  host: { role: 'region', 'aria-label': 'Replay' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReplayBar {
  readonly marketId = input.required<string>();

  private readonly router = inject(Router);
  private readonly keymap = inject(Keymap);
  private readonly lacksKeys = injectMediaQuery(`(pointer: coarse), ${NARROW_SCREEN}`);

  protected readonly replay = inject(REPLAY);
  protected readonly playback = inject(Playback);
  protected readonly controls = inject(ReplayControls);
  protected readonly speeds = REPLAY_SPEEDS;

  constructor() {
    const notices = inject(Notices);
    inject(Trading)
      .events.pipe(
        filter((event) => this.playback.paused() && !this.controls.ended() && leavesOrderOpen(event)),
        takeUntilDestroyed(),
      )
      .subscribe(() =>
        showOnce(notices, {
          tone: 'warning',
          text: `${ORDER_WAITS} Press Play${this.keyNote('play')} to let it trade.`,
        }),
      );

    const pausedAt = computed(() => (this.playback.paused() ? this.playback.playhead().time : undefined));
    toObservable(pausedAt)
      .pipe(takeUntilDestroyed())
      .subscribe(() => {
        for (const { id, text } of notices.shown()) if (text.startsWith(ORDER_WAITS)) notices.dismiss(id);
      });
  }

  /** A hotkey's key in brackets, to follow the name of what it does. It is empty if that is off, or on a phone. */
  protected keyNote(id: HotkeyId): string {
    const hotkey = HOTKEYS.find((each) => each.id === id);
    const chord = hotkey && this.keymap.chordFor(hotkey);
    return chord && !this.lacksKeys() ? ` (${nameOf(chord)})` : '';
  }

  protected speedName(speed: number): string {
    return formatNumber(`${speed}×`);
  }

  protected setSpeed(index: number): void {
    this.playback.control({ op: 'speed', speed: REPLAY_SPEEDS[index] ?? 1 });
  }

  protected showMarket(id: string): void {
    void this.router.navigate(['/replay', id]);
  }
}

function leavesOrderOpen(event: TradingEvent): boolean {
  if (event.kind !== 'accepted') return false;
  const { order, orders = order ? [order] : [] } = event.reply;
  return orders.some(isOpen);
}
