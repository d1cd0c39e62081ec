import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { endWith, filter, map, mergeMap, share, skipWhile, startWith, Subject, type Observable } from 'rxjs';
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

interface Grab {
  readonly down: PointerEvent;
  readonly line: PriceLine;
}

/** Where an order would go if the move now under way were committed. */
interface Draft {
  readonly key: string;
  readonly price: string;
}

type DragChange =
  { readonly type: 'down' | 'commit' | 'up' } | { readonly type: 'draft'; readonly draft?: Draft };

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
  private readonly actions = inject(Actions);
  private readonly alerts = inject(PriceAlerts);
  private readonly trading = inject(Trading);

  private readonly grabs = new Subject<Grab>();
  private readonly drags = this.grabs.pipe(
    mergeMap((grab) => this.follow(grab)),
    share(),
  );
  readonly dragging = toSignal(this.drags.pipe(map(({ type }) => type !== 'up')), { initialValue: false });

  /** The pointer and the keys both move it, and the later of them wins. */
  protected readonly draft = linkedSignal({
    source: toSignal(this.drags.pipe(filter((change) => change.type === 'draft'))),
    computation: (dragged) => dragged?.draft,
  });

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

  constructor() {
    this.drags
      .pipe(
        filter(({ type }) => type === 'commit'),
        takeUntilDestroyed(),
      )
      .subscribe(() => this.commit());
  }

  protected format(price: string): string {
    return formatAmount(price, this.market().tickSize);
  }

  protected grab(down: PointerEvent, line: PriceLine): void {
    if (down.button === 0) this.grabs.next({ down, line });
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

  private follow({ down, line: { key, price } }: Grab): Observable<DragChange> {
    const top = this.host.getBoundingClientRect().top;
    // The line keeps its distance from the pointer, unless the tag was standing in for it at an edge.
    const distance = down.clientY - top - yOf(this.scale(), price);
    const origin = top + (Math.abs(distance) > 12 ? 0 : distance);
    const isSlight = (step: DragStep): boolean =>
      step.type !== 'abort' && Math.abs(step.event.clientY - down.clientY) < DRAG_THRESHOLD;

    return drag(down).pipe(
      skipWhile(isSlight),
      map((step): DragChange => {
        if (step.type === 'abort') return { type: 'draft' };
        if (step.type === 'commit') return { type: 'commit' };
        const pointed = priceAt(this.scale(), step.event.clientY - origin, this.market().tickSize);
        return { type: 'draft', draft: { key, price: pointed } };
      }),
      startWith({ type: 'down' } as const),
      endWith({ type: 'up' } as const),
    );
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
