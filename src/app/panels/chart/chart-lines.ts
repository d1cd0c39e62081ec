import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  ElementRef,
  inject,
  input,
  signal,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { finalize, skipWhile } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { formatAmount } from '../../shared/format/format';
import { drag, type DragStep } from '../../shared/rx/drag';
import { SinglePress } from '../../shared/widgets/single-press';
import { Actions } from '../../state/actions/actions';
import { PriceAlerts } from '../../state/alerts/price-alerts';
import { Trading } from '../../state/trading/trading';
import { placeLines } from './line-layout';
import { alertLine, entryLines, orderLine, type PriceLine } from './price-lines';
import { nudged, priceAt, yOf, type PriceScale } from './price-scale';

/** A press that moves fewer pixels than this is a click, and leaves the order where it is. */
const DRAG_THRESHOLD = 4;

/** The user's orders, entry and alerts over the plot. An order moves by its tag, with a pointer or the keys. */
@Component({
  selector: 'tb-chart-lines',
  imports: [SinglePress],
  templateUrl: './chart-lines.html',
  styleUrls: ['./price-line.css', './chart-lines.css'],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChartLines {
  readonly market = input.required<Market>();
  readonly scale = input.required<PriceScale>();
  /** How much of the plot's top the legend covers. */
  readonly top = input.required<number>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly destroyRef = inject(DestroyRef);
  private readonly actions = inject(Actions);
  private readonly alerts = inject(PriceAlerts);
  private readonly trading = inject(Trading);

  private readonly pointerDown = signal(false);
  readonly dragging = this.pointerDown.asReadonly();

  /** Where an order would go if the move now under way were committed. */
  protected readonly draft = signal<{ readonly key: string; readonly price: string } | undefined>(undefined);

  private readonly lines = computed(() => {
    const { id, tickSize } = this.market();
    const position = this.trading.account()?.positions.find(({ market }) => market === id);
    return [
      ...this.actions.marks(id).map(orderLine),
      ...entryLines(position, tickSize),
      ...this.alerts
        .all()
        .filter(({ market }) => market === id)
        .map(alertLine),
    ];
  });

  protected readonly placed = computed(() => {
    const draft = this.draft();
    const lines = this.lines().map((line) =>
      line.key === draft?.key ? { ...line, price: draft.price } : line,
    );
    return placeLines(lines, this.scale(), this.top());
  });

  protected format(price: string): string {
    return formatAmount(price, this.market().tickSize);
  }

  protected grab(down: PointerEvent, { key, price }: PriceLine): void {
    if (down.button !== 0) return;
    const top = this.host.getBoundingClientRect().top;
    // The line keeps its distance from the pointer, unless the tag was standing in for it at an edge.
    const distance = down.clientY - top - yOf(this.scale(), price);
    const origin = top + (Math.abs(distance) > 12 ? 0 : distance);
    const isSlight = (step: DragStep): boolean =>
      step.type !== 'abort' && Math.abs(step.event.clientY - down.clientY) < DRAG_THRESHOLD;

    this.pointerDown.set(true);
    drag(down)
      .pipe(
        skipWhile(isSlight),
        finalize(() => this.pointerDown.set(false)),
        takeUntilDestroyed(this.destroyRef),
      )
      .subscribe((step) => {
        if (step.type === 'abort') this.draft.set(undefined);
        else if (step.type === 'commit') this.commit();
        else
          this.draft.set({
            key,
            price: priceAt(this.scale(), step.event.clientY - origin, this.market().tickSize),
          });
      });
  }

  protected press(event: KeyboardEvent, line: PriceLine): void {
    const stride = event.shiftKey ? 10 : 1;
    const ticks = { ArrowUp: stride, ArrowDown: -stride, PageUp: 100, PageDown: -100 }[event.key];
    if (ticks) this.nudge(line.key, ticks);
    else if (event.key === 'Enter') this.commit();
    else if (event.key === 'Escape' && this.draft()) this.draft.set(undefined);
    else if (event.key === 'Delete' && !event.repeat) this.remove(line);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  protected remove({ order, alert }: PriceLine): void {
    if (order) this.actions.cancel(order);
    else if (alert) this.alerts.remove(alert);
  }

  /** From where the line is now, since a second key may come before the first has been drawn. */
  private nudge(key: string, ticks: number): void {
    const draft = this.draft();
    const from = draft?.key === key ? draft : this.lines().find((line) => line.key === key);
    if (from) this.draft.set({ key, price: nudged(from.price, ticks, this.market().tickSize) });
  }

  /** The order is looked up anew, since it may have filled while it was being moved. */
  private commit(): void {
    const draft = this.draft();
    const order = this.lines().find(({ key }) => key === draft?.key)?.order;
    this.draft.set(undefined);
    if (draft && order) this.actions.move(order, draft.price);
  }
}
