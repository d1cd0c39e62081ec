import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { SinglePress } from '../../shared/widgets/single-press';
import { Trading } from '../trading/trading';
import { Actions } from './actions';
import { serves } from './bracket-presets';
import { positionIn } from './order-warnings';
import { QuickBracketPreview } from './quick-bracket-preview';
import { QuickTrade } from './quick-trade';
import { SizePresets } from './size-presets';

/** What one click will trade, and the quick ways out of a market. */
@Component({
  selector: 'tb-quick-bar',
  imports: [QuickBracketPreview, SinglePress, SizePresets],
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
      <select #bracket aria-label="Quick bracket" (change)="quick.chooseBracket(bracket.value)">
        <option value="" [selected]="!quick.activeBracket()">No bracket</option>
        @for (preset of brackets(); track preset.name) {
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
      [extra]="quick.size(market())"
      (picked)="quick.setSize(market(), $event)"
    />
    @if (quick.activeBracket()) {
      <tb-quick-bracket-preview [market]="market()" />
    }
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
      flex: 1 1 190px;
      min-width: 0;
    }
    div {
      display: flex;
      gap: var(--gap);
    }
    tb-quick-bracket-preview {
      align-self: center;
    }
    .button,
    select {
      flex: 1 1 auto;
      justify-content: center;
      min-width: 0;
    }
    select {
      width: 0;
      text-overflow: ellipsis;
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

  protected readonly brackets = computed(() =>
    this.quick
      .bracketPresets()
      .filter((each) => each === this.quick.activeBracket() || serves(each, this.market())),
  );
  protected readonly flat = computed(() => positionIn(this.trading.account(), this.market().id).isZero);
}
