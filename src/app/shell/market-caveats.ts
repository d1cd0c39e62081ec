import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Market } from '../../protocol/markets';
import { SettleOffer } from './settle-offer';

/** What a replayed market's file leaves in doubt or unfinished. It stays for as long as the market is on screen. */
@Component({
  selector: 'tb-market-caveats',
  imports: [SettleOffer],
  template: `
    @let shown = market();
    @if (shown.pairGuessed) {
      <p class="message warning" role="note">
        <strong>The pair is a guess.</strong> The file does not say for certain that this is
        <bdi>{{ shown.base }}</bdi> priced in <bdi>{{ shown.quote }}</bdi>, so cash and profit may be in the
        wrong currency.
      </p>
    }
    @if (shown.tradesMissing) {
      <p class="message warning" role="note">
        <strong>The trades file is empty.</strong> The book plays, but there are no trades to show or to fill
        orders.
      </p>
    }
    <tb-settle-offer />
  `,
  styles: `
    :host {
      display: flex;
      flex: none;
      flex-wrap: wrap;
      column-gap: var(--gap);
      margin: 0 var(--gap);
    }
    p {
      flex: auto;
      margin-bottom: var(--gap);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MarketCaveats {
  readonly market = input.required<Market>();
}
