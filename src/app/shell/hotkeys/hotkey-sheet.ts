import { ChangeDetectionStrategy, Component, computed, inject, output, signal } from '@angular/core';
import { Dialog } from '../../shared/widgets/dialog';
import { ActiveMarket } from '../workspace/active-market';
import { chordOf, nameOf } from './chords';
import { type Hotkey, HOTKEYS } from './hotkey-list';
import { isModifier } from './key-focus';
import { Keymap } from './keymap';

const HEADINGS = [
  ['orders', 'Orders (one-click must be on)'],
  ['exits', 'Getting out (always on)'],
  ['desk', 'Desk'],
  ['sizes', 'Sizes'],
  ['replay', 'Replay'],
] as const;

const LADDER_GESTURES = [
  ['Buy in Bid, sell in Ask', 'Click or Enter'],
  ['Place a stop', 'Shift+click'],
  ['Set a price alert', 'Alt+click'],
  ['Cancel', 'Right-click or Delete'],
  ['Move an order', 'Drag, or Enter on it'],
  ['Call off a move', 'Escape'],
] as const;

/** Lists the hotkeys, and lets each be changed or switched off. */
@Component({
  selector: 'tb-hotkey-sheet',
  imports: [Dialog],
  templateUrl: './hotkey-sheet.html',
  styleUrl: './hotkey-sheet.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HotkeySheet {
  readonly closed = output();

  private readonly keymap = inject(Keymap);
  private captured = false;

  protected readonly market = inject(ActiveMarket).market;
  protected readonly gestures = LADDER_GESTURES;
  /** The hotkey that is waiting for its new key. */
  protected readonly editing = signal<Hotkey | undefined>(undefined);
  protected readonly problem = signal<string | undefined>(undefined);

  protected readonly groups = computed(() =>
    HEADINGS.map(([group, heading]) => ({
      heading,
      entries: HOTKEYS.filter((hotkey) => hotkey.group === group).map((hotkey) => {
        const chord = this.keymap.chordFor(hotkey);
        return { hotkey, name: chord ? nameOf(chord) : 'Off' };
      }),
    })),
  );

  protected edit(hotkey: Hotkey | undefined): void {
    this.editing.set(hotkey);
    this.problem.set(undefined);
  }

  protected capture(event: KeyboardEvent): void {
    const hotkey = this.editing();
    if (!hotkey || event.key === 'Tab' || isModifier(event)) return;
    // This also keeps Escape from closing the sheet.
    event.preventDefault();
    this.captured = true;
    if (event.repeat) return;
    let problem: string | undefined;
    if (event.key === 'Backspace' || event.key === 'Delete') this.keymap.unbind(hotkey);
    else if (event.key !== 'Escape') problem = this.keymap.bind(hotkey, chordOf(event));
    this.problem.set(problem);
    if (!problem) this.editing.set(undefined);
  }

  /** Some browsers press the button on Space's release, which would ask for a key again. */
  protected release(event: Event): void {
    if (this.captured) event.preventDefault();
    this.captured = false;
  }

  protected reset(): void {
    this.keymap.reset();
    this.edit(undefined);
  }
}
