import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Placeholder } from '../../shared/widgets/placeholder';
import { Markets } from '../../state/market-data/markets';
import { DefaultMarketLink } from './default-market-link';

/** Stands in for a market that is being looked up, with the server's reason if it has to wait. */
@Component({
  selector: 'tb-market-opening',
  imports: [DefaultMarketLink, Placeholder],
  template: `
    @if (delay(); as delay) {
      <tb-placeholder heading="This market cannot be opened now">
        <p role="alert">{{ delay.detail }}</p>
        <p>This page asks again {{ wait() }}. Local markets still work.</p>
        <tb-default-market-link />
      </tb-placeholder>
    } @else {
      <tb-placeholder heading="Opening the market…" />
    }
  `,
  styles: `
    :host {
      display: flex;
      font-size: var(--text-large);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MarketOpening {
  readonly marketId = input<string>();

  private readonly markets = inject(Markets);

  protected readonly delay = computed(() => this.markets.delays().get(this.marketId() ?? ''));
  protected readonly wait = computed(() => {
    const seconds = this.delay()?.retryAfter ?? 0;
    if (seconds < 5) return 'shortly';
    return seconds < 120
      ? `within ${Math.ceil(seconds)} seconds`
      : `within ${Math.ceil(seconds / 60)} minutes`;
  });
}
