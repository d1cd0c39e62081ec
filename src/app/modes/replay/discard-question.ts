import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  viewChild,
} from '@angular/core';
import { AccountGuard } from './account-guard';

/** Asks before the practice account is lost. The focus starts on the safe answer. */
@Component({
  selector: 'tb-discard-question',
  template: `
    <dialog
      #dialog
      role="alertdialog"
      aria-labelledby="discard-title"
      aria-describedby="discard-text"
      (cancel)="question()?.answer(false)"
    >
      @if (question(); as asked) {
        <h2 id="discard-title">{{ asked.heading }}</h2>
        <p id="discard-text">
          {{ asked.cause }} this replay’s practice account: its orders, positions and results are cleared.
          Your own account is not touched.
        </p>
        <div>
          <button type="button" class="button" (click)="dialog.close(); asked.answer(false)">
            Stay here
          </button>
          <button type="button" class="button primary" (click)="dialog.close(); asked.answer(true)">
            {{ asked.confirmLabel }}
          </button>
        </div>
      }
    </dialog>
  `,
  styles: `
    :host {
      display: contents;
    }
    dialog {
      width: 400px;
      padding: 20px;
      border: 1px solid var(--line-strong);
      border-radius: var(--radius);
      background: var(--surface);
      color: var(--text-soft);
    }
    dialog::backdrop {
      background: var(--shadow);
    }
    h2 {
      margin-bottom: 8px;
      color: var(--text);
      font-size: var(--text-large);
      font-weight: 600;
    }
    div {
      display: flex;
      justify-content: end;
      gap: 6px;
      margin-top: 16px;
    }
    .button {
      height: 30px;
      padding: 0 var(--pad);
      font-size: var(--text-body);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DiscardQuestion {
  protected readonly question = inject(AccountGuard).question;

  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  constructor() {
    afterRenderEffect(() => {
      const dialog = this.dialog().nativeElement;
      if (this.question()) dialog.showModal();
      else dialog.close();
    });
  }
}
