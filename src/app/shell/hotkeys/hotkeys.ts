import { ChangeDetectionStrategy, Component, DOCUMENT, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { filter, fromEvent } from 'rxjs';
import { chordOf } from './chords';
import type { Hotkey } from './hotkey-list';
import { HotkeyActions } from './hotkey-actions';
import { HotkeySheet } from './hotkey-sheet';
import { Keymap } from './keymap';

const TAKES_TEXT =
  'input:not([type=checkbox], [type=radio], [type=range], [type=button], [type=file]), textarea, select, [role=menu], [role=listbox]';

/** Listens for hotkeys all over the page, and is the button that opens their sheet. */
@Component({
  selector: 'tb-hotkeys',
  imports: [HotkeySheet],
  providers: [HotkeyActions],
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
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Hotkeys {
  private readonly keymap = inject(Keymap);
  private readonly actions = inject(HotkeyActions);

  protected readonly open = signal(false);

  constructor() {
    fromEvent<KeyboardEvent>(inject(DOCUMENT), 'keydown')
      .pipe(filter(isForDesk), takeUntilDestroyed())
      .subscribe((event) => this.press(event));
  }

  private press(event: KeyboardEvent): void {
    const hotkey = this.keymap.hotkeyFor(chordOf(event)) ?? this.sheetKeyFor(event);
    if (!hotkey) return;
    event.preventDefault();
    if (event.repeat) return;
    if (hotkey.id === 'sheet') this.open.set(true);
    else this.actions.run(hotkey);
  }

  /** Other layouts have "?" on another key. It opens the sheet from there too, as long as "?" is the sheet's. */
  private sheetKeyFor({ key }: KeyboardEvent): Hotkey | undefined {
    const hotkey = key === '?' ? this.keymap.hotkeyFor('Shift+Slash') : undefined;
    return hotkey?.id === 'sheet' ? hotkey : undefined;
  }
}

/** Whether a key press is free to be a hotkey: not typed into something, not handled, and not in a modal. */
function isForDesk(event: KeyboardEvent): boolean {
  const { target } = event;
  const typing = target instanceof HTMLElement && (target.isContentEditable || target.closest(TAKES_TEXT));
  return !(typing || event.isComposing || event.defaultPrevented || document.querySelector('dialog:modal'));
}
