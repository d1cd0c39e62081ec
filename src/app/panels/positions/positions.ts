import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Dec } from '../../../domain/decimal';
import { asChange, type Change, formatMoney, roundAverage } from '../../shared/format/format';
import { Figure } from '../../shared/widgets/figure';
import { Panel } from '../../shared/widgets/panel';
import { Placeholder } from '../../shared/widgets/placeholder';
import { SinglePress } from '../../shared/widgets/single-press';
import { marketColumnWidth } from '../../state/account-tables/market-column';
import { Actions } from '../../state/actions/actions';
import { AccountPlaceholder } from '../../state/trading/account-placeholder';
import { injectInstruments } from '../../state/trading/instruments';
import { Trading } from '../../state/trading/trading';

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
