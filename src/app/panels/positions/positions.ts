import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal, viewChild } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Dec } from '../../../domain/decimal';
import { formatMoney, roundAverage } from '../../shared/format/format';
import { Aiming } from '../../shared/widgets/aiming';
import { Figure } from '../../shared/widgets/figure';
import { FitColumns } from '../../shared/widgets/fit-columns';
import { Panel } from '../../shared/widgets/panel';
import { Placeholder } from '../../shared/widgets/placeholder';
import { SinglePress } from '../../shared/widgets/single-press';
import { SIZE_ROOM } from '../../state/account-tables/size-room';
import { Actions } from '../../state/actions/actions';
import { AccountPlaceholder } from '../../state/trading/account-placeholder';
import { injectInstruments } from '../../state/trading/instruments';
import { Trading } from '../../state/trading/trading';
import { ExitsSummary } from './exits-summary';
import { PositionDialog } from './position-dialog';
import { inRowOrder, inSamePlaces, type PositionView, viewPosition } from './position-view';

/** What a narrow panel gives up, in order. The dialog has every figure and button. */
const STEPS = [
  'one-line',
  'words',
  'realised',
  'large-type',
  'mark',
  'pencil',
  'reverse',
  'entry',
  'whole-names',
  'exit-prices',
];

/** Positions at the latest marks, the open ones first, above the balance in each currency. */
@Component({
  selector: 'tb-positions',
  imports: [
    AccountPlaceholder,
    Aiming,
    ExitsSummary,
    Figure,
    FitColumns,
    Panel,
    Placeholder,
    PositionDialog,
    RouterLink,
    SinglePress,
  ],
  templateUrl: './positions.html',
  styleUrl: './positions.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Positions {
  private readonly trading = inject(Trading);
  private readonly pointer = viewChild(Aiming);

  protected readonly actions = inject(Actions);
  protected readonly instrumentOf = injectInstruments();
  protected readonly account = this.trading.account;
  protected readonly steps = STEPS;
  protected readonly balanceSteps = ['large-type', 'fees', 'cash'];
  protected readonly sizeRoom = SIZE_ROOM;
  protected readonly tones = { long: 'buy', short: 'sell' };
  protected readonly rows = linkedSignal<PositionView[], PositionView[]>({
    source: () =>
      (this.account()?.positions ?? []).map((held) =>
        viewPosition(held, this.trading.openOrders(), this.instrumentOf(held.market).market),
      ),
    computation: (views, previous) =>
      (this.pointer()?.isAiming() ? inSamePlaces : inRowOrder)(views, previous?.value ?? []),
  });
  protected readonly exposed = computed(() => this.rows().some(({ direction }) => direction));
  protected readonly outOfDate = computed(
    () => this.trading.account() !== undefined && !this.trading.current(),
  );

  /** The key of the position whose dialog is open. That closes when the position does, or turns round. */
  protected readonly managing = linkedSignal<string[], string | undefined>({
    source: () => this.rows().map((row) => this.keyOf(row)),
    computation: (keys, previous) => keys.find((key) => key === previous?.value),
  });
  protected readonly managed = computed(() => this.rows().find((row) => this.keyOf(row) === this.managing()));

  protected keyOf({ direction, position }: PositionView): string {
    return `${direction ?? 'flat'} ${position.market}`;
  }

  protected money(amount: string, currency: string): string {
    return formatMoney(Dec.parse(amount), currency);
  }

  protected average(price: string, tickPlaces: number): string {
    return roundAverage(Dec.parse(price), tickPlaces);
  }
}
