import { ChangeDetectionStrategy, Component, DOCUMENT, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { filter, fromEvent, Subject } from 'rxjs';
import { type Chord, chordOf, nameOf } from './chords';
import { type Hotkey, HOTKEYS } from './hotkey-list';
import { HotkeyActions } from './hotkey-actions';
import { HotkeySheet } from './hotkey-sheet';
import { isModifier, KeyFocus, type KeyUse } from './key-focus';
import { Keymap } from './keymap';
import { lonePresses } from './lone-presses';

/** Listens for hotkeys all over the page, and is the button that opens their sheet. */
@Component({
  selector: 'tb-hotkeys',
  imports: [HotkeySheet],
  providers: [HotkeyActions, KeyFocus],
  template: `
    <button
      type="button"
      class="button"
      aria-label="Hotkeys"
      aria-haspopup="dialog"
      title="Hotkeys"
      (click)="open.set(true)"
    >
      ?
    </button>
    @if (open()) {
      @defer (on immediate) {
        <tb-hotkey-sheet (closed)="open.set(false)" />
      } @error {
        <span class="danger" role="alert">The hotkey sheet could not be loaded.</span>
      }
    }
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
    }
    /* The top bar has no room for it here, and Help opens the sheet too. */
    @media (width < 480px), (900px <= width < 1000px) {
      button {
        display: none;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Hotkeys {
  private readonly keymap = inject(Keymap);
  private readonly actions = inject(HotkeyActions);
  private readonly focus = inject(KeyFocus);
  /** Each key that went into a field as text: the hotkey that it may have been meant as, if any. */
  private readonly typed = new Subject<Hotkey | undefined>();
  /** Whoever changed a key is reminded of that once, and then left in peace. */
  private readonly reminded = new Set<Hotkey>();

  protected readonly open = signal(false);

  constructor() {
    fromEvent<KeyboardEvent>(inject(DOCUMENT), 'keydown')
      .pipe(
        filter((event) => !event.isComposing && !isModifier(event)),
        takeUntilDestroyed(),
      )
      .subscribe((event) => this.press(event));
    this.typed.pipe(lonePresses(), takeUntilDestroyed()).subscribe((hotkey) => this.refuseHere(hotkey));
  }

  private press(event: KeyboardEvent): void {
    this.focus.follow(event);
    const chord = chordOf(event);
    // A tab takes Space for itself even after a click, when it has nothing left to do.
    const isOnTab = event.target instanceof Element && event.target.role === 'tab';
    if (event.defaultPrevented && !(chord === 'Space' && isOnTab)) return;
    const hotkey = this.keymap.hotkeyFor(chord) ?? this.sheetKeyFor(event);
    const use = this.focus.useOf(event);
    if (use === 'typed') this.typed.next(hotkey && this.isWorthTelling(hotkey, event) ? hotkey : undefined);
    else if (chord === 'Space' && (this.focus.keepsSpace() || !this.actions.showsRecording())) return;
    else if (hotkey) this.take(event, hotkey, use);
    else if (use === 'free') this.remindOfChange(chord);
  }

  /** The key goes no further, so it neither lands in a number nor picks from a dropdown by its first letter. */
  private take(event: KeyboardEvent, hotkey: Hotkey, use: KeyUse): void {
    event.preventDefault();
    if (event.code === 'Space') this.focus.takeSpace();
    if (event.repeat && hotkey.id !== 'step') return;
    if (this.focus.inDialog || (use === 'stray' && hotkey.group !== 'exits')) this.refuseHere(hotkey);
    else if (hotkey.id === 'sheet') this.open.set(true);
    else this.actions.run(hotkey);
  }

  /** A small letter is just text. So is any key in a password, which must not be named on the screen. */
  private isWorthTelling(hotkey: Hotkey, { shiftKey, altKey, target }: KeyboardEvent): boolean {
    const secret = target instanceof HTMLInputElement && target.type === 'password';
    return (shiftKey || altKey) && !secret && this.actions.wouldTrade(hotkey);
  }

  private refuseHere(hotkey: Hotkey): void {
    const cause = this.focus.inDialog
      ? 'a dialog is open. Escape closes it'
      : 'you are typing in a field. Escape leaves it';
    this.actions.refuse(hotkey, cause);
  }

  private remindOfChange(chord: Chord): void {
    const hotkey = HOTKEYS.find(({ key }) => key === chord);
    if (!hotkey || this.reminded.has(hotkey)) return;
    this.reminded.add(hotkey);
    const moved = this.keymap.chordFor(hotkey);
    this.actions.refuse(hotkey, moved ? `its key is now ${nameOf(moved)}` : 'its hotkey is switched off');
  }

  /** Other layouts have "?" on another key. It opens the sheet from there too, as long as "?" is the sheet's. */
  private sheetKeyFor({ key }: KeyboardEvent): Hotkey | undefined {
    const hotkey = key === '?' ? this.keymap.hotkeyFor('Shift+Slash') : undefined;
    return hotkey?.id === 'sheet' ? hotkey : undefined;
  }
}
