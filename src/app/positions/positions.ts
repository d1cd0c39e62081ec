import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Dec } from '../../domain/decimal';
import { Actions } from '../actions/actions';
import { marketColumnWidth } from '../orders/market-column';
import { AccountPlaceholder } from '../session/account-placeholder';
import { Trading } from '../trading/trading';
import { Figure } from '../ui/figure';
import { asChange, type Change, formatMoney, roundAverage } from '../ui/format';
import { injectInstruments } from '../ui/instruments';
import { Panel } from '../ui/panel';
import { Placeholder } from '../ui/placeholder';
import { SinglePress } from '../ui/single-press';

/** Positions at the latest marks, above the balance in each currency. */
@Component({
  selector: 'tb-positions',
  imports: [AccountPlaceholder, Figure, Panel, Placeholder, RouterLink, SinglePress],
  templateUrl: './positions.html',
  styleUrl: './positions.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Positions {
  private readonly trading = inject(Trading);

  protected readonly actions = inject(Actions);
  protected readonly instrumentOf = injectInstruments();
  protected readonly account = this.trading.account;
  protected readonly marketWidth = computed(() => marketColumnWidth(this.account()?.positions ?? []));
  protected readonly exposed = computed(() => this.account()?.positions.some(({ size }) => size !== '0'));
  protected readonly outOfDate = computed(
    () => this.trading.account() !== undefined && !this.trading.current(),
  );

  protected money(amount: string, currency: string): string {
    return formatMoney(Dec.parse(amount), currency);
  }

  protected profit(amount: string, currency: string): Change {
    return asChange(this.money(amount, currency));
  }

  protected average(price: string, tickPlaces: number): string {
    return roundAverage(Dec.parse(price), tickPlaces);
  }
}
