import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { bracketFigures } from './bracket-figures';
import type { BracketPlan } from './bracket-plan';
import { QuickTrade } from './quick-trade';

/** What the quick bracket would gain and lose on the quick size, entered at market. */
@Component({
  selector: 'tb-quick-bracket-preview',
  template: `
    @if (plan().fault; as fault) {
      <p class="danger">{{ fault }}</p>
    } @else {
      @let shown = figures();
      <p class="figures muted">
        <span>
          After fees <span [class]="shown.gain?.tone">{{ shown.gain?.text ?? '–' }}</span> /
          <span [class]="shown.loss?.tone">{{ shown.loss?.text ?? '–' }}</span> {{ market().quote }}
        </span>
        <span title="Reward to risk">{{ shown.rewardToRisk }}</span>
      </p>
      @if (plan().warning; as warning) {
        <p class="warning">{{ warning }}</p>
      }
    }
  `,
  styles: `
    :host {
      font-size: var(--text-small);
      overflow-wrap: anywhere;
    }
    .figures {
      display: flex;
      flex-wrap: wrap;
      justify-content: space-between;
      gap: 0 8px;
    }
  `,
  host: { role: 'group', 'aria-label': 'Gain and loss' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class QuickBracketPreview {
  readonly market = input.required<Market>();

  private readonly quick = inject(QuickTrade);

  /** Exits at set prices fit one side only. */
  protected readonly plan = computed(() => {
    const long = this.planFor('buy');
    const short = long.fault && this.quick.activeBracket()?.market ? this.planFor('sell') : long;
    return short.fault ? long : short;
  });
  protected readonly figures = computed(() => bracketFigures(this.plan(), this.market()));

  private planFor(side: Side): BracketPlan {
    const size = Dec.parse(this.quick.size(this.market()));
    return this.quick.bracketFor(this.market(), { side, orderType: 'market', size });
  }
}
