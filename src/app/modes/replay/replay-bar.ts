import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router, RouterLink } from '@angular/router';
import { filter } from 'rxjs';
import { isOpen } from '../../../protocol/order-status';
import { REPLAY_SPEEDS } from '../../../protocol/worker-replay';
import { REPLAY } from '../../backend/worker-link/replay';
import { formatNumber } from '../../shared/format/format';
import { nameOf } from '../../shell/hotkeys/chords';
import { HOTKEYS, type HotkeyId } from '../../shell/hotkeys/hotkey-list';
import { Keymap } from '../../shell/hotkeys/keymap';
import { Notices } from '../../state/notices/notices';
import { showOnce } from '../../state/notices/show-once';
import { Trading, type TradingEvent } from '../../state/trading/trading';
import { DiscardQuestion } from './discard-question';
import { Playback } from './playback';
import { RecordingChecks } from './recording-checks';
import { ReplayControls } from './replay-controls';
import { SeekBar } from './seek-bar';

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
          text: `The replay is paused, so the order waits. Press Play${this.keyNote('play')} to let it trade.`,
        }),
      );
  }

  /** A hotkey's key in brackets, to follow the name of what it does. It is empty if that is switched off. */
  protected keyNote(id: HotkeyId): string {
    const hotkey = HOTKEYS.find((each) => each.id === id);
    const chord = hotkey && this.keymap.chordFor(hotkey);
    return chord ? ` (${nameOf(chord)})` : '';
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
