import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Dialog } from '../../shared/widgets/dialog';
import { SinglePress } from '../../shared/widgets/single-press';
import { Confirmations } from '../../state/actions/confirmations';

/** Asks the open question. The focus starts on the safe answer, so a second Enter sends nothing. */
@Component({
  selector: 'tb-confirmations',
  imports: [Dialog, SinglePress],
  template: `
    @if (confirmations.current(); as question) {
      <tb-dialog [heading]="question.heading" (closed)="question.decline()">
        <div id="confirmation-text">
          <p class="action symbol">{{ question.action }}</p>
          @for (reason of question.reasons; track reason) {
            <p class="message warning">{{ reason }}</p>
          }
        </div>
        <ng-container ngProjectAs="[actions]">
          <!-- eslint-disable @angular-eslint/template/no-autofocus -- a modal must take the focus -->
          <button
            type="button"
            class="button"
            autofocus
            aria-describedby="confirmation-text"
            (tbPress)="question.decline()"
          >
            Go back
          </button>
          <button type="button" class="button primary" (tbPress)="question.confirm()">
            {{ question.confirmLabel }}
          </button>
        </ng-container>
      </tb-dialog>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    .action {
      font-size: var(--text-large);
      overflow-wrap: anywhere;
    }
    .message {
      margin-top: 8px;
      font-size: inherit;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ConfirmationDialog {
  protected readonly confirmations = inject(Confirmations);
}
