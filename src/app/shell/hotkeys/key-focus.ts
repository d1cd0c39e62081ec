import { afterNextRender, DOCUMENT, inject, Injectable, Injector } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { filter, fromEvent } from 'rxjs';

/** Who a key press is for: the desk, a field that it is part of, or a field that has no use for it. */
export type KeyUse = 'free' | 'typed' | 'stray';

const NUMBER_FIELD = '[inputmode=decimal], [inputmode=numeric], [type=number]';
const NUMBER_KEY = /^[\d\s.,'’%$+-]$/;
/** A unit's letter goes in after a digit, to be refused with it. Kept out, it would turn 2B into an order for 2. */
const DIGIT_AND_UNIT = /^\d [kmbt]$/i;
/** A value such as 15m, which has letters but no capitals. */
const VALUE_FIELD = '[inputmode=text]';
const PRESSED_BY_SPACE =
  'button, select, summary, input:not([type=range]), [role=button], [role=tab], [role=option], [role^=menuitem]';
const MODIFIERS = new Set(['Shift', 'Control', 'Alt', 'AltGraph', 'Meta']);

export function isModifier({ key }: KeyboardEvent): boolean {
  return MODIFIERS.has(key);
}

/** Knows what the focused control does with a key, and hands the keys back to the desk when a field is done. */
@Injectable()
export class KeyFocus {
  private readonly document = inject(DOCUMENT);
  private readonly injector = inject(Injector);
  /** What the pointer last pressed, until Tab moves on. */
  private clicked: Element | undefined;
  /** A field in which Enter was pressed, and nothing since. */
  private entered: HTMLInputElement | undefined;
  private lastKeys: readonly string[] = [];

  constructor() {
    fromEvent(this.document, 'pointerdown', { capture: true })
      .pipe(
        // A dialog gives the focus back to where it was.
        filter(() => !this.inDialog),
        takeUntilDestroyed(),
      )
      .subscribe(({ target }) => {
        this.clicked = target instanceof Element ? (target.closest('label')?.control ?? target) : undefined;
        this.entered = undefined;
      });
    fromEvent<KeyboardEvent>(this.document, 'keyup')
      .pipe(
        filter(({ key }) => key === 'Enter' && this.entered !== undefined),
        takeUntilDestroyed(),
      )
      // Only after a render does the field show whether its text was refused.
      .subscribe(() => afterNextRender({ read: () => this.leaveEntered() }, { injector: this.injector }));
  }

  get inDialog(): boolean {
    return this.document.querySelector('dialog:modal') !== null;
  }

  /** Call with every key. Escape leaves a field or a dropdown, and Enter a field that has taken its text. */
  follow(event: KeyboardEvent): void {
    const { key, target } = event;
    this.lastKeys = [...this.lastKeys.slice(-1), key];
    if (this.inDialog) return;
    if (key === 'Tab') this.clicked = undefined;
    // A quick key comes before Enter's release, and a confirmation gives the focus back to the field.
    if (key.length === 1 && !event.ctrlKey && !event.metaKey) this.leaveEntered();
    if (!(target instanceof HTMLElement)) return;
    this.entered = key === 'Enter' && isFilledIn(target) ? target : undefined;
    if (key === 'Escape' && !event.defaultPrevented && target.matches(':read-write, select')) target.blur();
  }

  useOf({ key, shiftKey }: KeyboardEvent): KeyUse {
    const focused = this.document.activeElement;
    // No hotkey acts in a dialog, so a letter may as well pick from its dropdown.
    if (this.inDialog && focused instanceof HTMLSelectElement) return 'typed';
    if (!focused?.matches(':read-write')) return 'free';
    if (focused.matches(VALUE_FIELD) && shiftKey && /^\p{L}$/u.test(key)) return 'stray';
    const isTyped = focused.matches(NUMBER_FIELD)
      ? NUMBER_KEY.test(key) || DIGIT_AND_UNIT.test(this.lastKeys.join(' '))
      : !/^F\d+$/.test(key);
    return isTyped ? 'typed' : 'stray';
  }

  /** Space presses a control that the keyboard has reached. It must not repeat a click, which may have traded. */
  keepsSpace(): boolean {
    const focused = this.document.activeElement;
    return this.inDialog || (!!focused?.matches(PRESSED_BY_SPACE) && !focused.contains(this.clicked ?? null));
  }

  /** Some browsers press a button when Space is released, whatever became of its going down. */
  takeSpace(): void {
    const focused = this.document.activeElement;
    if (focused instanceof HTMLElement && focused.matches(PRESSED_BY_SPACE)) focused.blur();
  }

  private leaveEntered(): void {
    if (this.inDialog) return;
    if (this.entered?.ariaInvalid !== 'true') this.entered?.blur();
    this.entered = undefined;
  }
}

/** A search keeps the focus until it has found something. */
function isFilledIn(element: HTMLElement): element is HTMLInputElement {
  return (
    element instanceof HTMLInputElement &&
    element.value !== '' &&
    element.matches(':read-write:not([role=combobox])')
  );
}
