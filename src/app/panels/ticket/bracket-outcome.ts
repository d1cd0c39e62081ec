import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { bracketFigures } from '../../state/actions/bracket-figures';
import type { BracketPlan } from '../../state/actions/bracket-plan';

/** What the ticket's bracket would gain and lose, after the fees of both ways. */
@Component({
  selector: 'tb-bracket-outcome',
  template: `
    <dl>
      @for (outcome of outcomes(); track outcome.label) {
        <div>
          <dt class="muted">{{ outcome.label }}</dt>
          <dd [class]="outcome.net?.tone ?? 'muted'">
            {{ outcome.net ? outcome.net.text + ' ' + market().quote : '–' }}
          </dd>
        </div>
      }
      <div>
        <dt class="muted">Reward : risk</dt>
        <dd [class.muted]="!figures().rewardToRisk">{{ figures().rewardToRisk ?? '–' }}</dd>
      </div>
    </dl>
  `,
  styles: `
    dl {
      display: flex;
      flex-wrap: wrap;
      justify-content: space-between;
      gap: 0 8px;
      font-size: var(--text-small);
    }
    dd {
      font-weight: 600;
      overflow-wrap: anywhere;
    }
    div:last-child {
      text-align: right;
    }
    @container (width < 260px) {
      div {
        display: flex;
        flex: 100%;
        justify-content: space-between;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BracketOutcome {
  readonly market = input.required<Market>();
  readonly plan = input.required<BracketPlan>();

  protected readonly figures = computed(() => bracketFigures(this.plan(), this.market()));
  protected readonly outcomes = computed(() => [
    { label: 'Gain after fees', net: this.figures().gain },
    { label: 'Loss after fees', net: this.figures().loss },
  ]);
}
