import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { SessionService } from '../../backend/transport/session';

/** The way out of a market that cannot be opened. */
@Component({
  selector: 'tb-default-market-link',
  imports: [RouterLink],
  template: `
    @if (info(); as info) {
      <a class="button primary" [routerLink]="['/trade', info.defaultMarket]">Open the default market</a>
    }
  `,
  styles: `
    a {
      height: 30px;
      margin-top: var(--pad);
      padding: 0 var(--pad);
      font-size: var(--text-body);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DefaultMarketLink {
  protected readonly info = inject(SessionService).info;
}
