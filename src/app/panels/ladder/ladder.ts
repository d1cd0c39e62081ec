import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  signal,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { filter } from 'rxjs';
import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';
import { fitSize } from '../../shared/format/compact';
import {
  asChange,
  formatAmount,
  formatMoney,
  formatNumber,
  placesOf,
  roundAverage,
} from '../../shared/format/format';
import { Panel } from '../../shared/widgets/panel';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { Placeholder } from '../../shared/widgets/placeholder';
import { QuickBar } from '../../state/actions/quick-bar';
import { QuickTrade } from '../../state/actions/quick-trade';
import { RecentreRequests } from '../../state/actions/recentre-requests';
import { BookStatusBadge } from '../../state/market-data/book-status-badge';
import { netIfClosed } from '../../state/trading/position-profit';
import { LadderCommands } from './ladder-commands';
import { LadderGrid } from './ladder-grid';
import { LadderModel } from './ladder-model';
import { parseStepChoices, rowSteps, stepFor, withChoice } from './row-steps';

/** A fixed price axis to trade on. */
@Component({
  selector: 'tb-ladder',
  imports: [BookStatusBadge, LadderGrid, Panel, Placeholder, QuickBar],
  providers: [LadderCommands],
  templateUrl: './ladder.html',
  styleUrl: './ladder.css',
  host: { '(pointerenter)': 'enter($event)', '(pointerleave)': 'leave($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Ladder {
  readonly market = input.required<Market>();

  protected readonly context = inject(PANEL_CONTEXT);
  protected readonly commands = inject(LadderCommands);
  protected readonly armed = inject(QuickTrade).armed;

  private readonly grid = viewChild(LadderGrid);
  private readonly choices = this.context.stored('steps', [], parseStepChoices);
  /** The ids of the pointers that are over the panel. A finger counts while it is down. */
  private readonly pointers = signal<readonly number[]>([]);

  protected readonly steps = computed(() =>
    rowSteps(this.market().tickSize).map((value) => ({ value, label: formatNumber(value) })),
  );
  protected readonly chosenStep = computed(() => stepFor(this.choices(), this.market()));
  protected readonly model: LadderModel = new LadderModel({
    market: this.market,
    chosenStep: this.chosenStep,
    armed: this.armed,
    count: computed(() => this.grid()?.count() ?? 0),
    held: computed(() => this.pointers().length > 0 || this.grid()?.engaged() === true),
  });

  protected readonly status = computed(() => this.model.book()?.status ?? 'syncing');
  protected readonly isEmpty = computed(() => this.model.rows().length === 0);
  protected readonly untrusted = computed(() => {
    const status = this.model.book()?.status;
    return status === 'stale' || (status === 'syncing' && !this.isEmpty());
  });

  protected readonly away = computed(() => {
    const offscreen = this.model.offscreen();
    return offscreen && { ...offscreen, price: formatAmount(offscreen.price, this.market().tickSize) };
  });

  protected readonly position = computed(() => {
    const position = this.model.position();
    if (!position?.entryPrice) return undefined;
    const { tickSize, quote } = this.market();
    const size = Dec.parse(position.size);
    const entry = formatAmount(roundAverage(Dec.parse(position.entryPrice), placesOf(tickSize)), tickSize);
    const amount = fitSize(size.abs().toString());
    const net =
      position.mark === null ? undefined : netIfClosed(position, this.market(), Dec.parse(position.mark));
    return {
      text: `${size.sign > 0 ? 'Long' : 'Short'} ${amount.text} at ${entry}`,
      exact: amount.exact,
      profit: net && asChange(formatMoney(net, quote)),
    };
  });

  constructor() {
    inject(RecentreRequests)
      .requested.pipe(
        filter((id) => this.context.visible() && id === this.market().id),
        takeUntilDestroyed(),
      )
      .subscribe(() => this.model.recentre());
  }

  protected chooseStep(step: string): void {
    this.choices.update((choices) => withChoice(choices, this.market().id, step));
  }

  protected enter({ pointerId }: PointerEvent): void {
    this.pointers.update((ids) => [...ids, pointerId]);
  }

  protected leave({ pointerId }: PointerEvent): void {
    this.pointers.update((ids) => ids.filter((id) => id !== pointerId));
  }
}
