import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { tap } from 'rxjs';
import type { Login } from '../../../protocol/identity';
import { SessionService } from '../../backend/transport/session';
import { AccountApi } from './account-api';
import { FormRequest } from './form-request';

/** A name and a password: new ones for this account, or those of another. */
@Component({
  selector: 'tb-login-form',
  template: `
    <form class="login" (submit)="submit($event, { name: name.value, password: password.value })">
      <label class="field">
        <span>Name</span>
        <input
          #name
          name="username"
          autocomplete="username"
          autocapitalize="none"
          spellcheck="false"
          required
          minlength="2"
          maxlength="64"
        />
      </label>
      <label class="field">
        <span>Password</span>
        <input
          #password
          name="password"
          type="password"
          required
          maxlength="256"
          [attr.minlength]="keeping() ? 8 : null"
          [attr.autocomplete]="keeping() ? 'new-password' : 'current-password'"
        />
      </label>
      @if (submission.progress().error; as error) {
        <p class="message danger" role="alert">{{ error }}</p>
      }
      <button class="button primary" [attr.aria-busy]="submission.progress().phase === 'busy'">
        {{ keeping() ? 'Keep this account' : 'Sign in' }}
      </button>
    </form>
  `,
  styleUrl: './account-form.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LoginForm {
  readonly purpose = input.required<'keep' | 'signIn'>();

  private readonly api = inject(AccountApi);
  private readonly session = inject(SessionService);

  protected readonly keeping = computed(() => this.purpose() === 'keep');
  protected readonly submission = new FormRequest();

  protected submit(event: Event, login: Login): void {
    event.preventDefault();
    const request = this.keeping() ? this.api.keep(login) : this.api.signIn(login);
    // A request that got no answer may still have been carried out.
    this.submission.start(request.pipe(tap({ finalize: () => this.session.recheck() })));
  }
}
