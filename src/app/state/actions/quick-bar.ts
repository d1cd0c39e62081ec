import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { SinglePress } from '../../shared/widgets/single-press';
import { Trading } from '../trading/trading';
import { Actions } from './actions';
import { positionIn } from './order-warnings';
import { QuickTrade } from './quick-trade';
import { SizePresets } from './size-presets';

/** What one click will trade, and the quick ways out of a market. */
@Component({
  selector: 'tb-quick-bar',
  imports: [SinglePress, SizePresets],
  template: `
    <div>
      <button
        type="button"
        role="switch"
        class="button arm dot"
        aria-label="One-click trading"
        [attr.aria-checked]="quick.armed()"
        (click)="quick.armed.set(!quick.armed())"
      >
        One-click {{ quick.armed() ? 'on' : 'off' }}
      </button>
      <select #bracket aria-label="Quick bracket" (change)="quick.activeBracketName.set(bracket.value)">
        <option value="" [selected]="!quick.activeBracket()">No bracket</option>
        @for (preset of quick.bracketPresets(); track preset.name) {
          <option [value]="preset.name" [selected]="preset === quick.activeBracket()">
            {{ preset.name }}
          </option>
        }
      </select>
    </div>
    <tb-size-presets
      aria-label="Quick size"
      [market]="market()"
      [size]="quick.size(market())"
      (picked)="quick.setSize(market(), $event)"
    />
    <div>
      <button type="button" class="button" (tbPress)="actions.flatten(market())">Flatten</button>
      <button type="button" class="button" [disabled]="flat()" (tbPress)="actions.reverse(market())">
        Reverse
      </button>
      <button type="button" class="button" (tbPress)="actions.cancelAll(market())">Cancel all</button>
    </div>
  `,
  styles: `
    :host {
      display: flex;
      flex: none;
      flex-wrap: wrap;
      gap: var(--gap);
      padding: 6px 8px;
    }
    :host > * {
      display: flex;
      flex: 1 1 190px;
      gap: var(--gap);
      min-width: 0;
    }
    .button,
    select {
      flex: 1 1 auto;
      justify-content: center;
      min-width: 0;
    }
    .arm {
      flex: 0 0 100px;
      gap: 5px;
    }
    .arm[aria-checked='true'],
    .arm[aria-checked='true']:hover:not(:disabled) {
      background: var(--warning);
      color: var(--on-solid);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class QuickBar {
  readonly market = input.required<Market>();

  protected readonly actions = inject(Actions);
  protected readonly quick = inject(QuickTrade);
  private readonly trading = inject(Trading);

  protected readonly flat = computed(() => positionIn(this.trading.account(), this.market().id).isZero);
}
