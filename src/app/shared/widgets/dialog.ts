import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  DOCUMENT,
  type ElementRef,
  inject,
  input,
  output,
  viewChild,
} from '@angular/core';

/**
 * A modal that is open for as long as it exists: put it in an `@if`, and end that on `(closed)`.
 * `[actions]` go in its footer, `autofocus` picks the first focus, and `--dialog-width` sets its width.
 * `--dialog-top` pins one whose height changes, so that its controls stay where they are.
 */
@Component({
  selector: 'tb-dialog',
  template: `
    <dialog #dialog closedby="any" [attr.aria-label]="heading()" (close)="closed.emit()">
      <div class="bar">
        <h2>{{ heading() }}</h2>
        <button type="button" class="icon-button" aria-label="Close" (click)="dialog.close()">×</button>
      </div>
      <div class="body"><ng-content /></div>
      <div class="actions"><ng-content select="[actions]" /></div>
    </dialog>
  `,
  styles: `
    :host {
      display: contents;
    }
    dialog {
      width: var(--dialog-width, 400px);
      max-width: calc(100vw - 24px);
      margin-top: var(--dialog-top, auto);
      padding: 16px;
      border: 1px solid var(--line-strong);
      border-radius: var(--radius);
      background: var(--surface);
      box-shadow: 0 16px 48px var(--shadow);
      color: var(--text);
      font: var(--text-body) / 1.35 var(--font);
      text-align: left;
      white-space: normal;
    }
    ::backdrop {
      background: rgb(0 0 0 / 45%);
    }
    .bar {
      display: flex;
      justify-content: space-between;
      margin-bottom: var(--pad);
    }
    h2 {
      font-size: var(--text-large);
      font-weight: 600;
    }
    .body {
      display: grid;
      grid-template-columns: 100%;
      gap: var(--pad);
    }
    .actions:not(:empty) {
      --control-height: 30px;
      display: flex;
      justify-content: flex-end;
      gap: 8px;
      margin-top: 16px;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Dialog {
  readonly heading = input.required<string>();
  /** The user dismissed it: by Escape, the close button or a click outside. */
  readonly closed = output();

  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  constructor() {
    const document = inject(DOCUMENT);
    const opener = document.activeElement;
    afterNextRender(() => this.dialog().nativeElement.showModal());
    // The browser returns the focus when a dialog closes, but not when an open one is removed.
    inject(DestroyRef).onDestroy(() =>
      queueMicrotask(() => {
        if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
      }),
    );
  }
}
