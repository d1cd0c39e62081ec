import {
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  input,
  model,
  viewChildren,
} from '@angular/core';

export interface Tab<Id> {
  readonly id: Id;
  readonly label: string;
  readonly count?: number;
}

/** A row of tabs with one tab stop; the arrow keys move along it. */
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
        (keydown.arrowLeft)="moveTo($index - 1)"
        (keydown.arrowRight)="moveTo($index + 1)"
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

  protected moveTo(index: number): void {
    const button = this.buttons().at(index % this.buttons().length)?.nativeElement;
    button?.focus();
    button?.click();
  }
}
