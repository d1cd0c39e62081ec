import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { filter } from 'rxjs';
import { Dec } from '../../../domain/decimal';
import { breakEven } from '../../../domain/net-profit';
import type { Intent } from '../../../protocol/commands';
import type { Market } from '../../../protocol/markets';
import { formatAmount, formatNumber, placesOf, roundAverage } from '../../shared/format/format';
import { Dialog } from '../../shared/widgets/dialog';
import { SinglePress } from '../../shared/widgets/single-press';
import { Actions } from '../../state/actions/actions';
import { positionExposure } from '../../state/trading/position-profit';
import { Trading } from '../../state/trading/trading';
import { COMMAND_LOOKS, localiseFigures } from '../../state/trading/wording';
import { type ExitChanges, ExitsForm } from './exits-form';
import { PartForm } from './part-form';
import type { PositionView } from './position-view';

interface Fact {
  readonly label: string;
  readonly text: string | undefined;
  readonly tone?: string;
}

/** One open position in full, with every way to change it. It closes once the server has accepted a change. */
@Component({
  selector: 'tb-position-dialog',
  imports: [Dialog, ExitsForm, PartForm, SinglePress],
  template: `
    <tb-dialog [heading]="'Position in ' + market().id" (closed)="closed.emit()">
      <dl>
        @for (fact of facts(); track $index) {
          <div>
            <dt class="muted">{{ fact.label }}</dt>
            <dd [class]="fact.tone">{{ fact.text ?? '–' }}</dd>
          </div>
        }
      </dl>
      <tb-exits-form [view]="view()" [market]="market()" [busy]="busy()" (changed)="setExits($event)" />
      <tb-part-form
        [position]="view().position"
        [market]="market()"
        [busy]="busy()"
        (chosen)="closePart($event)"
      />
      <ng-container ngProjectAs="[actions]">
        <button type="button" class="button" (tbPress)="actions.reverse(market())">Reverse</button>
        <button type="button" class="button" (tbPress)="actions.flatten(market())">Flatten</button>
      </ng-container>
      @if (progress(); as progress) {
        <p class="message" role="alert" [class]="progress.tone">{{ progress.text }}</p>
      }
    </tb-dialog>
  `,
  styles: `
    :host {
      --dialog-top: max(12px, 50dvh - 320px);
    }
    dl {
      display: grid;
      grid-template-columns: repeat(3, 1fr);
      gap: 6px 10px;
    }
    dt {
      font-size: var(--text-small);
    }
    dd {
      white-space: nowrap;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PositionDialog {
  readonly view = input.required<PositionView>();
  readonly market = input.required<Market>();
  readonly closed = output();

  private readonly trading = inject(Trading);
  private readonly destroyRef = inject(DestroyRef);
  private readonly sentId = signal<string | undefined>(undefined);
  private readonly sent = computed(() => this.trading.commands().find(({ id }) => id === this.sentId()));
  private readonly held = computed(() => ({
    market: this.market().id,
    position: this.view().direction ?? 'long',
  }));

  protected readonly actions = inject(Actions);
  protected readonly busy = computed(() => (this.sent()?.state ?? 'refused') !== 'refused');
  protected readonly progress = computed(() => {
    const sent = this.sent();
    if (!sent) return undefined;
    const { label, tone } = COMMAND_LOOKS[sent.state];
    return { tone, text: `${label}. ${localiseFigures(sent.problem?.detail ?? '')}` };
  });
  protected readonly facts = computed((): Fact[] => {
    const { position, direction, unrealised, realised } = this.view();
    const { tickSize, takerFeeBps, base } = this.market();
    const exposure = positionExposure(position);
    const price = (plain: string | null | undefined): string | undefined =>
      plain ? formatAmount(plain, tickSize) : undefined;
    const entry = position.entryPrice && roundAverage(Dec.parse(position.entryPrice), placesOf(tickSize));
    const even = breakEven(exposure, Dec.parse(takerFeeBps), Dec.parse(tickSize));
    const [label, tone] = direction === 'long' ? ['Long', 'buy'] : ['Short', 'sell'];
    return [
      { label: `${label} ${base}`, text: formatNumber(exposure.size.abs().toString()), tone },
      { label: 'Entry', text: price(entry) },
      { label: 'Mark', text: price(position.mark) },
      { label: 'Unrealised, net', text: unrealised?.text, tone: unrealised?.tone },
      { label: 'Realised, net', ...realised },
      { label: 'Break-even', text: price(even?.toString()) },
    ];
  });

  constructor() {
    this.trading.events
      .pipe(
        filter((event) => event.kind === 'accepted' && event.command.id === this.sentId()),
        takeUntilDestroyed(),
      )
      .subscribe(() => this.closed.emit());
  }

  protected setExits(changes: ExitChanges): void {
    this.send({ type: 'setExits', ...this.held(), ...changes });
  }

  protected closePart(size: string): void {
    this.actions
      .vetExit({ type: 'closePart', ...this.held(), size })
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((intent) => this.send(intent));
  }

  /** The forms learn that a command is waiting only at the next render, which a second press may beat. */
  private send(intent: Intent): void {
    if (!this.busy()) this.sentId.set(this.trading.submit(intent));
  }
}
