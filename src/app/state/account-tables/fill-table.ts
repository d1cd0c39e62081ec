import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Fill } from '../../../protocol/account';
import { formatMoney, formatNumber, SIDE_LABELS } from '../../shared/format/format';
import { Figure } from '../../shared/widgets/figure';
import { FitColumns } from '../../shared/widgets/fit-columns';
import { injectInstruments } from '../trading/instruments';
import { SIZE_ROOM } from './size-room';
import { OrderTime, type TimeStyle } from './order-time';

@Component({
  selector: 'tb-fill-table',
  imports: [Figure, FitColumns, OrderTime],
  template: `
    <table class="data-table" [tbFitColumns]="['long-dates', 'role', 'source', 'fee', 'whole-names', 'time']">
      <thead>
        <tr>
          <th scope="col" class="text" data-column="time">Time</th>
          <th scope="col" class="text">Market</th>
          <th scope="col" class="text">Side</th>
          <th scope="col" class="text" data-column="role">Role</th>
          <th scope="col" class="text" data-column="source">Fill</th>
          <th scope="col">Price</th>
          <th scope="col">Size</th>
          <th scope="col" data-column="fee">Fee</th>
        </tr>
      </thead>
      <tbody>
        @for (fill of fills(); track fill.id) {
          @let instrument = instrumentOf(fill.market);
          <tr>
            <td class="text muted">
              <tb-order-time [time]="fill.replayTime ?? fill.time" [timeStyle]="timeStyle()" />
            </td>
            <td class="text symbol market">{{ fill.market }}</td>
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
            <td><tb-figure [value]="fill.size" [places]="instrument.sizePlaces" [room]="sizeRoom" /></td>
            <td [attr.data-exact]="formatNumber(fill.fee)">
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

  protected readonly sizeRoom = SIZE_ROOM;
  protected readonly formatNumber = formatNumber;
  protected readonly instrumentOf = injectInstruments();
  protected readonly sideLabels = SIDE_LABELS;

  protected fee({ fee, currency }: Fill): string {
    return formatMoney(Dec.parse(fee), currency);
  }
}
