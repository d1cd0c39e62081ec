import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { tap } from 'rxjs';
import type { Info } from '../../../protocol/session';
import { SessionService } from '../../backend/transport/session';
import { Dialog } from '../../shared/widgets/dialog';
import { AccountApi } from './account-api';
import { LoginForm } from './login-form';
import { PasswordForm } from './password-form';
import { FormRequest } from './form-request';
import { TokenList } from './token-list';

/** One account's dialog. Its host closes it when the account changes. */
@Component({
  selector: 'tb-account-dialog',
  imports: [Dialog, LoginForm, PasswordForm, TokenList],
  providers: [AccountApi],
  templateUrl: './account-dialog.html',
  styles: `
    :host {
      --control-height: 30px;
      display: contents;
    }
    .button {
      justify-content: center;
    }
    p {
      min-width: 0;
      overflow-wrap: anywhere;
    }
    tb-password-form,
    tb-token-list {
      padding-top: var(--pad);
      border-top: 1px solid var(--line);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AccountDialog {
  readonly auth = input.required<NonNullable<Info['auth']>>();
  readonly closed = output();

  private readonly api = inject(AccountApi);
  private readonly session = inject(SessionService);

  protected readonly view = signal<'account' | 'signIn' | 'signOut'>('account');
  protected readonly isGuest = computed(
    () => this.auth().credential === 'session' && this.auth().name === null,
  );
  protected readonly leaving = new FormRequest();

  protected signOut(): void {
    this.leaving.start(this.api.signOut().pipe(tap({ finalize: () => this.session.recheck() })));
  }
}
