import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { SessionService } from '../../backend/transport/session';
import { Placeholder } from '../../shared/widgets/placeholder';

/** Stands in for a part of the account that has not arrived, and says so if it never will. */
@Component({
  selector: 'tb-account-placeholder',
  imports: [Placeholder],
  template: `<tb-placeholder
    [heading]="mustSignIn() ? 'Sign in to see ' + of() : 'Loading ' + of() + '…'"
  />`,
  styles: `
    :host {
      display: contents;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AccountPlaceholder {
  /** Such as "your orders". */
  readonly of = input.required<string>();

  protected readonly mustSignIn = inject(SessionService).mustSignIn;
}
