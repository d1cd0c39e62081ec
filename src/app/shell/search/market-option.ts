import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { currencyName } from '../../../domain/currency-names';
import type { Market } from '../../../protocol/markets';
import { formatAmount, percentChange } from '../../shared/format/format';
import { sourceOf } from '../../state/market-data/market-source';
import { Tickers } from '../../state/market-data/tickers';

/** A market as the search lists it. It has a price only while it is running and live. */
@Component({
  selector: 'tb-market-option',
  template: `
    <strong class="symbol">{{ market().symbol }}</strong>
    @if (underVenue()) {
      <span class="muted"
        >{{ name() }}<span class="visually-hidden"> {{ source() }}</span></span
      >
    } @else {
      <span class="muted">{{ source() }}</span>
    }
    <span class="number">{{ day()?.price }}</span>
    <span class="number" [class]="day()?.change?.tone">{{ day()?.change?.text }}</span>
  `,
  styles: `
    :host {
      position: relative;
      display: grid;
      grid-template-columns: minmax(0, 1fr) 76px minmax(92px, auto) minmax(56px, auto);
      column-gap: 6px;
      padding: 6px 8px;
      border-radius: var(--radius-small);
      cursor: pointer;
    }
    strong {
      font-weight: 600;
      overflow-wrap: anywhere;
    }
    .number {
      text-align: right;
      white-space: nowrap;
    }
    @media (pointer: coarse) {
      :host {
        padding-block: 10px;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MarketOption {
  readonly market = input.required<Market>();
  /** A heading above it names the venue, which leaves room for the coin's name. */
  readonly underVenue = input(false);

  private readonly tickers = inject(Tickers);

  protected readonly name = computed(() => currencyName(this.market().base));
  protected readonly source = computed(() => sourceOf(this.market()));
  protected readonly day = computed(() => {
    const { id, tickSize } = this.market();
    const ticker = this.tickers.byMarket().get(id);
    if (ticker?.status !== 'live' || ticker.last === null) return undefined;
    return { price: formatAmount(ticker.last, tickSize), change: percentChange(ticker.open, ticker.last) };
  });
}
