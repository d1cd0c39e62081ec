import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Fill } from '../../../protocol/account';
import { formatMoney, SIDE_LABELS } from '../../shared/format/format';
import { Figure } from '../../shared/widgets/figure';
import { injectInstruments } from '../trading/instruments';
import { marketColumnWidth } from './market-column';
import { OrderTime, type TimeStyle } from './order-time';

@Component({
  selector: 'tb-fill-table',
  imports: [Figure, OrderTime],
  template: `
    <table class="data-table" [class]="timeStyle()" [style.--market-width]="marketWidth()">
      <thead>
        <tr>
          <th scope="col" class="text when">Time</th>
          <th scope="col" class="text market">Market</th>
          <th scope="col" class="text side">Side</th>
          <th scope="col" class="text type">Role</th>
          <th scope="col" class="text status">Fill</th>
          <th scope="col">Price</th>
          <th scope="col">Size</th>
          <th scope="col">Fee</th>
        </tr>
      </thead>
      <tbody>
        @for (fill of fills(); track fill.id) {
          @let instrument = instrumentOf(fill.market);
          <tr>
            <td class="text muted">{{ fill.time | orderTime: timeStyle() }}</td>
            <td class="text symbol">{{ fill.market }}</td>
            <td class="text" [class]="fill.side">{{ sideLabels[fill.side] }}</td>
            <td class="text muted">{{ fill.liquidity === 'maker' ? 'Maker' : 'Taker' }}</td>
            @if (fill.paper) {
              <td
                class="text warning"
                title="Worked out from the venue's book and trades. Nobody took the other side."
              >
                Simulated
              </td>
            } @else {
              <td class="text muted" title="Matched with another order on this server.">Matched</td>
            }
            <td><tb-figure [value]="fill.price" [places]="instrument.pricePlaces" /></td>
            <td><tb-figure [value]="fill.size" [places]="instrument.sizePlaces" /></td>
            <td [title]="fill.fee">
              {{ fee(fill) }} <span class="muted">{{ fill.currency }}</span>
            </td>
          </tr>
        }
      </tbody>
    </table>
  `,
  styleUrl: './order-tables.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FillTable {
  readonly fills = input.required<readonly Fill[]>();
  readonly timeStyle = input<TimeStyle>('time');

  protected readonly marketWidth = computed(() => marketColumnWidth(this.fills()));
  protected readonly instrumentOf = injectInstruments();
  protected readonly sideLabels = SIDE_LABELS;

  protected fee({ fee, currency }: Fill): string {
    return formatMoney(Dec.parse(fee), currency);
  }
}
