import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { tap } from 'rxjs';
import { AccountApi } from './account-api';
import { FormRequest } from './form-request';

@Component({
  selector: 'tb-password-form',
  template: `
    @let progress = submission.progress();
    <h3>Password</h3>
    <form #form class="login" (submit)="submit($event, form, current.value, next.value)">
      <label class="field">
        <span>Current password</span>
        <input #current type="password" autocomplete="current-password" required maxlength="256" />
      </label>
      <label class="field">
        <span>New password</span>
        <input #next type="password" autocomplete="new-password" required minlength="8" maxlength="256" />
      </label>
      @if (progress.error) {
        <p class="message danger" role="alert">{{ progress.error }}</p>
      } @else if (progress.phase === 'done') {
        <p class="message" role="status">The password is changed, and other browsers are signed out.</p>
      }
      <button class="button" [attr.aria-busy]="progress.phase === 'busy'">Change password</button>
    </form>
  `,
  styleUrl: './account-form.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PasswordForm {
  private readonly api = inject(AccountApi);

  protected readonly submission = new FormRequest();

  protected submit(event: Event, form: HTMLFormElement, currentPassword: string, newPassword: string): void {
    event.preventDefault();
    this.submission.start(
      this.api.changePassword({ currentPassword, newPassword }).pipe(tap(() => form.reset())),
    );
  }
}
