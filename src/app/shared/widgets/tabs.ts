import { FocusKeyManager } from '@angular/cdk/a11y';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  Injector,
  input,
  model,
  viewChildren,
} from '@angular/core';

export interface Tab<Id> {
  readonly id: Id;
  readonly label: string;
  readonly count?: number;
}

/** A row of tabs with one tab stop; the arrow keys, Home and End choose among them. */
@Component({
  selector: 'tb-tabs',
  template: `
    @for (tab of tabs(); track tab.id) {
      <button
        #button
        type="button"
        role="tab"
        [attr.aria-selected]="tab.id === selected()"
        [tabIndex]="tab.id === selected() ? 0 : -1"
        (click)="selected.set(tab.id)"
        (keydown)="move($event, $index)"
      >
        {{ tab.label }}
        @if (tab.count) {
          <span>{{ tab.count }}</span>
        }
      </button>
    }
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      gap: 2px;
    }
    button {
      height: var(--control-height);
      padding: 0 10px;
      border-radius: var(--radius-small);
      color: var(--text-muted);
      font-weight: 500;
      white-space: nowrap;
    }
    button:hover,
    [aria-selected='true'] {
      color: var(--text);
    }
    [aria-selected='true'] {
      background: color-mix(in srgb, var(--text) 11%, transparent);
    }
    :not([aria-selected='true']) > span {
      color: var(--accent);
    }
  `,
  host: { role: 'tablist' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Tabs<Id> {
  readonly tabs = input.required<readonly Tab<Id>[]>();
  readonly selected = model.required<Id>();

  private readonly buttons = viewChildren<ElementRef<HTMLElement>>('button');
  /** A tab is chosen as soon as a key reaches it. */
  private readonly keyTargets = computed(() =>
    this.buttons().map(({ nativeElement: button }) => ({
      focus: (): void => {
        button.focus();
        button.click();
      },
    })),
  );
  private readonly keys = new FocusKeyManager(this.keyTargets, inject(Injector))
    .withHorizontalOrientation('ltr')
    .withVerticalOrientation(false)
    .withHomeAndEnd()
    .withWrap();

  protected move(key: KeyboardEvent, from: number): void {
    this.keys.updateActiveItem(from);
    this.keys.onKeydown(key);
  }
}
