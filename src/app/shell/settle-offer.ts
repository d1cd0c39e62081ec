import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Dec } from '../../domain/decimal';
import { feeOn } from '../../domain/ledger';
import type { Market } from '../../protocol/markets';
import { formatAmount, formatMoney, formatNumber } from '../shared/format/format';
import { SinglePress } from '../shared/widgets/single-press';
import { Actions } from '../state/actions/actions';
import { Markets } from '../state/market-data/markets';
import { Tickers } from '../state/market-data/tickers';
import { Trading } from '../state/trading/trading';

interface Settlement {
  readonly market: Market;
  readonly position: string;
  readonly price: string;
  readonly fee: string;
}

const LIST = new Intl.ListFormat('en-GB');

/** Offers to close every position that is still open when its recording is over. */
@Component({
  selector: 'tb-settle-offer',
  imports: [SinglePress],
  template: `
    @if (settlements().length; as count) {
      <div class="message warning">
        <p role="status">
          <strong>The recording is over, and you are {{ list('position') }}.</strong>
          @if (count === 1) {
            Settling closes it at the last price, {{ list('price') }}, for a fee of {{ list('fee') }}, and
            adds it to Results.
          } @else {
            Settling closes them at the last prices, {{ list('price') }}, for fees of {{ list('fee') }}, and
            adds them to Results.
          }
        </p>
        <button type="button" class="button primary" (tbPress)="settle()">
          {{ count === 1 ? 'Settle position' : 'Settle positions' }}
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
  private readonly markets = inject(Markets);
  private readonly tickers = inject(Tickers);
  private readonly trading = inject(Trading);
  private readonly actions = inject(Actions);

  protected readonly settlements = computed(() =>
    (this.trading.account()?.positions ?? []).flatMap(
      ({ market, size }) => this.settlementOf(market, Dec.parse(size)) ?? [],
    ),
  );

  protected list(term: 'position' | 'price' | 'fee'): string {
    return LIST.format(this.settlements().map((settlement) => settlement[term]));
  }

  /** One by one, since a server's account may also hold markets that are still trading. */
  protected settle(): void {
    for (const { market } of this.settlements()) this.actions.flatten(market);
  }

  private settlementOf(id: string, size: Dec): Settlement | undefined {
    const market = this.markets.known().get(id);
    const { settlementPrice: price, status, bid, ask } = this.tickers.byMarket().get(id) ?? {};
    if (!market || price === undefined || size.isZero) return undefined;
    const { base, quote, tickSize, takerFeeBps } = market;
    const fee = feeOn(size.abs().times(Dec.parse(price)), Dec.parse(takerFeeBps));
    return {
      market,
      position: `${size.sign > 0 ? 'long' : 'short'} ${formatNumber(size.abs().toString())} ${base}`,
      price: formatAmount(price, tickSize) + (status === 'ended' && bid && ask ? ' (mid)' : ''),
      fee: `${formatMoney(fee, quote)} ${quote}`,
    };
  }
}
