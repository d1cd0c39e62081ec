import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Trading } from '../../state/trading/trading';
import { COMMAND_LOOKS, describeIntent, localiseFigures } from '../../state/trading/wording';

/** Commands that the server has not settled, and refusals that the user has not dismissed. */
@Component({
  selector: 'tb-pending-commands',
  template: `
    @if (trading.storeFault(); as fault) {
      <p class="warning" role="status">Waiting commands may not survive a reload. {{ fault }}</p>
    }
    @if (trading.circuitOpen()) {
      <p class="warning" role="status">
        Sending is paused: the server is not taking commands. It resumes by itself, and queued commands can be
        withdrawn.
      </p>
    }
    @if (rows().length) {
      @if (unsettled()) {
        <p class="muted">
          <span>Command queue</span>
          <span>{{ unsettled() }} of {{ trading.queueLimit }} places used</span>
        </p>
      }
      <ul aria-label="Command queue">
        @for (row of rows(); track row.id) {
          <li>
            <span class="badge" [class]="row.tone">{{ row.label }}</span>
            <span class="what">
              {{ row.text }}
              @if (row.problem; as problem) {
                <span [class]="row.tone">{{ localiseFigures(problem.detail) }}</span>
              } @else if (row.state === 'unknown') {
                <span class="muted">Asking the server again; it cannot happen twice.</span>
              }
            </span>
            @if (row.state === 'refused') {
              <button type="button" class="button" (click)="trading.dismiss(row.id)">Dismiss</button>
            } @else if (row.state === 'queued') {
              <button type="button" class="button" (click)="trading.withdraw(row.id)">Withdraw</button>
            }
          </li>
        }
      </ul>
    }
  `,
  styles: `
    :host {
      flex: none;
      max-height: 45%;
      overflow: auto;
    }
    p {
      display: flex;
      justify-content: space-between;
      padding: 4px var(--pad) 0;
      border-top: 1px solid var(--line-strong);
      font-size: var(--text-small);
    }
    ul:first-child {
      border-top: 1px solid var(--line-strong);
    }
    li {
      display: flex;
      align-items: center;
      gap: 8px;
      padding: 3px var(--pad);
    }
    .what {
      flex: 1;
      overflow-wrap: anywhere;
    }
    .what span {
      margin-left: 4px;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PendingCommands {
  protected readonly trading = inject(Trading);
  protected readonly localiseFigures = localiseFigures;

  /** Newest first, so that the latest click is in view. */
  protected readonly rows = computed(() =>
    this.trading
      .commands()
      .map((command) => ({
        ...command,
        ...COMMAND_LOOKS[command.state],
        text: describeIntent(command.intent, this.trading.orders()),
      }))
      .reverse(),
  );
  protected readonly unsettled = computed(() => this.rows().filter((row) => row.state !== 'refused').length);
}
