import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DOCUMENT,
  effect,
  inject,
  linkedSignal,
} from '@angular/core';
import { SessionService } from '../../backend/transport/session';
import { AccountDialog } from './account-dialog';

/** The top bar's way to the account. A backend with no signing in, such as a replay, shows nothing. */
@Component({
  selector: 'tb-account-menu',
  imports: [AccountDialog],
  template: `
    @if (auth(); as auth) {
      @if (mustSignIn()) {
        <button type="button" class="button primary" aria-haspopup="dialog" (click)="open.set(true)">
          Sign in
        </button>
      } @else {
        <button
          type="button"
          class="icon-button"
          aria-label="Account"
          aria-haspopup="dialog"
          [title]="auth.name ?? 'Account'"
          [disabled]="auth.credential === null"
          (click)="open.set(true)"
        >
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <circle cx="8" cy="5" r="3" />
            <path d="M2.5 14.5a5.5 4.5 0 0 1 11 0" />
          </svg>
        </button>
      }
      @if (open()) {
        @defer (on immediate) {
          <tb-account-dialog [auth]="auth" (closed)="open.set(false)" />
        }
      }
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    svg {
      width: 16px;
      fill: none;
      stroke: currentColor;
      stroke-linecap: round;
      stroke-width: 1.4;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AccountMenu {
  private readonly session = inject(SessionService);
  private readonly signedInAs = computed(() => this.session.info()?.session?.accountId);

  protected readonly auth = computed(() => this.session.info()?.auth);
  protected readonly mustSignIn = this.session.mustSignIn;
  /** Closes when the account changes, so that nothing of one account shows under the next. */
  protected readonly open = linkedSignal({ source: this.signedInAs, computation: () => false });

  constructor() {
    const { location } = inject(DOCUMENT);
    // With no guest to take its place, the last account's orders and balances would stay on screen.
    effect(() => {
      if (this.mustSignIn() && this.session.accountId() !== undefined) location.reload();
    });
  }
}
