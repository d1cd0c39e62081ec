import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { filter, map, switchMap, tap } from 'rxjs';
import type { NewApiToken } from '../../../protocol/identity';
import { AccountApi } from './account-api';
import { progressOf, FormRequest } from './form-request';

/** The account's API tokens. A new one is shown until the next change, and never again. */
@Component({
  selector: 'tb-token-list',
  template: `
    <h3>API tokens</h3>
    @for (token of listing()?.result; track token.id) {
      <div class="form-row">
        <span class="symbol">{{ token.name }}</span>
        <button
          type="button"
          class="button"
          [attr.aria-label]="'Revoke ' + token.name"
          (click)="revoke(token.id)"
        >
          Revoke
        </button>
      </div>
    } @empty {
      <p class="muted">A token lets a bot trade on this account until you revoke it.</p>
    }
    @if (change.progress().result; as created) {
      <p class="message" role="status">
        Copy this token now. It is not shown again.<br /><code>{{ created.token }}</code>
      </p>
    }
    @if (change.progress().error ?? listing()?.error; as error) {
      <p class="message danger" role="alert">{{ error }}</p>
    }
    <form #form (submit)="create($event, form, name.value)">
      <div class="form-row">
        <label class="field"
          ><span>Token name</span><input #name required maxlength="64" autocomplete="off"
        /></label>
        <button class="button">Create token</button>
      </div>
    </form>
  `,
  styleUrl: './account-form.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TokenList {
  private readonly api = inject(AccountApi);

  protected readonly change = new FormRequest<NewApiToken | undefined>();
  /** Read at first and after each change. The old list stays meanwhile. */
  protected readonly listing = toSignal(
    toObservable(this.change.progress).pipe(
      filter(({ phase }) => phase !== 'busy'),
      switchMap(() => progressOf(this.api.tokens())),
      filter(({ phase }) => phase !== 'busy'),
    ),
  );

  protected create(event: Event, form: HTMLFormElement, name: string): void {
    event.preventDefault();
    this.change.start(this.api.createToken(name).pipe(tap(() => form.reset())));
  }

  protected revoke(id: string): void {
    this.change.start(this.api.revokeToken(id).pipe(map(() => undefined)));
  }
}
