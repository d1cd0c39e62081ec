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
import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';
import { formatAmount, placesOf } from '../../shared/format/format';
import type { AxisMark } from '../../shared/plot/axis-layout';
import { nudged, priceAt, type PriceScale } from '../../shared/plot/price-scale';
import { drag, type DragStep } from '../../shared/rx/drag';
import { SinglePress } from '../../shared/widgets/single-press';
import { Actions } from '../actions/actions';
import { PriceAlerts } from '../alerts/price-alerts';
import { Trading } from '../trading/trading';
import { placeLines, TAG_HEIGHT, type PlacedLine } from './line-layout';
import { alertLine, entryLines, orderLine, type PriceLine } from './price-lines';

/** A press that moves fewer pixels than this is a click, and leaves the order where it is. */
const DRAG_THRESHOLD = 4;

interface Grab {
  readonly down: PointerEvent;
  readonly place: PlacedLine;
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
  selector: 'tb-own-lines',
  imports: [SinglePress],
  templateUrl: './own-lines.html',
  styleUrl: './own-lines.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OwnLines {
  readonly market = input.required<Market>();
  readonly scale = input.required<PriceScale>();
  /** How much of the plot's top a legend covers. */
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
    const [market, draft] = [this.market(), this.draft()];
    const position = this.trading.account()?.positions.find((one) => one.market === market.id);
    return [
      ...entryLines(position, market),
      ...this.actions
        .marks(market.id)
        .map((mark) => (mark.key === draft?.key ? { ...mark, price: draft.price } : mark))
        .map((mark) => orderLine(mark, market, position)),
      ...this.alerts
        .all()
        .filter((alert) => alert.market === market.id)
        .map((alert) => alertLine(alert, market)),
    ];
  });

  /** On the tick, since the axis has no room for the further digits of an average entry. */
  readonly axisMarks = computed((): AxisMark[] => {
    const places = placesOf(this.market().tickSize);
    return this.lines().map(({ price, tone }) => ({ price: Dec.parse(price).toFixed(places), tone }));
  });

  protected readonly placed = computed(() =>
    placeLines(this.lines(), {
      scale: this.scale(),
      top: this.top(),
      tickSize: this.market().tickSize,
      heldKey: this.draft()?.key,
    }),
  );
  protected readonly untagged = computed(() => {
    const count = this.placed().filter(({ tag }) => !tag).length;
    return count > 0 ? { count, y: this.scale().height - TAG_HEIGHT / 2 } : undefined;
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

  protected grab(down: PointerEvent, place: PlacedLine): void {
    if (down.button === 0) this.grabs.next({ down, place });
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

  private follow({ down, place: { line, y, beyond } }: Grab): Observable<DragChange> {
    // The line keeps its distance from the pointer, unless the tag was standing in for it at an edge.
    const origin = beyond ? this.host.getBoundingClientRect().top : down.clientY - y;
    const isSlight = (step: DragStep): boolean =>
      step.type !== 'abort' && Math.abs(step.event.clientY - down.clientY) < DRAG_THRESHOLD;

    return drag(down).pipe(
      skipWhile(isSlight),
      map((step): DragChange => {
        if (step.type === 'abort') return { type: 'draft' };
        if (step.type === 'commit') return { type: 'commit' };
        const pointed = priceAt(this.scale(), step.event.clientY - origin, this.market().tickSize);
        return { type: 'draft', draft: { key: line.key, price: pointed } };
      }),
      startWith({ type: 'down' } as const),
      endWith({ type: 'up' } as const),
    );
  }

  /** From where the line is now, since a second key may come before the first has been drawn. */
  private nudge(key: string, ticks: number): void {
    const from = this.lines().find((line) => line.key === key);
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
