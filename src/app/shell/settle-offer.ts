import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Dec } from '../../domain/decimal';
import { feeOn } from '../../domain/ledger';
import type { Market } from '../../protocol/markets';
import { formatAmount, formatMoney, formatNumber } from '../shared/format/format';
import { SinglePress } from '../shared/widgets/single-press';
import { Actions } from '../state/actions/actions';
import { Tickers } from '../state/market-data/tickers';
import { Trading } from '../state/trading/trading';

/** Offers to close a position that is still open when its recording is over. */
@Component({
  selector: 'tb-settle-offer',
  imports: [SinglePress],
  template: `
    @if (offer(); as terms) {
      <div class="message warning">
        <p role="status">
          <strong>The recording is over, and you are {{ terms.position }}.</strong>
          Settling closes it at the last price, {{ terms.price }}, for a fee of {{ terms.fee }}, and adds it
          to Results.
        </p>
        <button type="button" class="button primary" (tbPress)="actions.flatten(market())">
          Settle position
        </button>
      </div>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    div {
      display: flex;
      flex: 1 1 100%;
      align-items: center;
      gap: 12px;
      margin-bottom: var(--gap);
    }
    button {
      flex: none;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SettleOffer {
  readonly market = input.required<Market>();

  private readonly tickers = inject(Tickers);
  private readonly trading = inject(Trading);

  protected readonly actions = inject(Actions);
  protected readonly offer = computed(() => {
    const { id, base, quote, tickSize, takerFeeBps } = this.market();
    const { settlementPrice: price, status, bid, ask } = this.tickers.byMarket().get(id) ?? {};
    if (price === undefined) return undefined;
    const held = this.trading.account()?.positions.find(({ market }) => market === id);
    const size = Dec.parse(held?.size ?? '0');
    if (size.isZero) return undefined;
    const fee = feeOn(size.abs().times(Dec.parse(price)), Dec.parse(takerFeeBps));
    return {
      position: `${size.sign > 0 ? 'long' : 'short'} ${formatNumber(size.abs().toString())} ${base}`,
      price: formatAmount(price, tickSize) + (status === 'ended' && bid && ask ? ' (mid)' : ''),
      fee: `${formatMoney(fee, quote)} ${quote}`,
    };
  });
}
