import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Dec } from '../../domain/decimal';
import { Trading } from '../trading/trading';
import { Figure } from '../ui/figure';
import { asChange, type Change, formatMoney, roundAverage } from '../ui/format';
import { injectInstruments } from '../ui/instruments';
import { Panel } from '../ui/panel';
import { Placeholder } from '../ui/placeholder';

/** Positions at the latest marks, above the balance in each currency. */
@Component({
  selector: 'tb-positions',
  imports: [Figure, Panel, Placeholder, RouterLink],
  templateUrl: './positions.html',
  styleUrl: './positions.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Positions {
  private readonly trading = inject(Trading);

  protected readonly instrumentOf = injectInstruments();
  protected readonly account = this.trading.account;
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
