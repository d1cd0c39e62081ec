import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { distinctUntilKeyChanged, startWith, switchMap } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { Connection } from '../../backend/transport/connection';
import type { Painter } from '../../shared/canvas/surface';
import { Plot } from '../../shared/plot/plot';
import { PriceLabels } from '../../shared/plot/price-labels';
import { sameScale } from '../../shared/plot/price-scale';
import { priceAxisWidth, Scale, type PlotSize } from '../../shared/plot/scale';
import { applyGesture, FOLLOWING, type PlotFrame, type Gesture, type View } from '../../shared/plot/viewport';
import { Theme } from '../../shared/theme/theme';
import { Panel } from '../../shared/widgets/panel';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { Placeholder } from '../../shared/widgets/placeholder';
import { Segmented } from '../../shared/widgets/segmented';
import { injectStaleReason } from '../../state/market-data/stale-reason';
import { drawFootprint, FOOTER_HEIGHT } from './draw-footprint';
import { INTERVAL_NAMES, type Flow, type Interval } from './flow';
import { FlowFeed } from './flow-feed';
import { footprintFrame, footprintLimits } from './footprint-frame';
import { footprintScene, readFootprint } from './footprint-scene';

interface Framing {
  readonly flow?: Flow;
  readonly interval: Interval;
  readonly area?: PlotSize;
  readonly view: View;
}

/** Who traded at each price of each bar, with the running delta beneath. It goes by the trades' own times. */
@Component({
  selector: 'tb-footprint',
  imports: [Panel, Placeholder, Plot, PriceLabels, Segmented],
  templateUrl: './footprint.html',
  styleUrl: './footprint.css',
  providers: [FlowFeed],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Footprint {
  readonly market = input.required<Market>();

  private readonly feed = inject(FlowFeed);
  private readonly context = inject(PANEL_CONTEXT);
  private readonly connection = inject(Connection);
  private readonly theme = inject(Theme);
  private readonly plot = viewChild(Plot);

  protected readonly footer = FOOTER_HEIGHT;
  protected readonly intervals = INTERVAL_NAMES.map((value) => ({ value, label: value }));
  protected readonly visible = this.context.visible;
  protected readonly interval = this.context.stored<Interval>('interval', '15s', (value) =>
    INTERVAL_NAMES.find((name) => name === value),
  );

  protected readonly staleReason = injectStaleReason(() =>
    this.context.visible() ? this.market().id : undefined,
  );
  protected readonly outOfDate = computed(
    () => this.connection.state().phase === 'reconnecting' || this.staleReason() !== undefined,
  );

  protected readonly state = toSignal(
    toObservable(this.market).pipe(
      distinctUntilKeyChanged('id'),
      switchMap((market) => this.feed.watch(market).pipe(startWith(undefined))),
    ),
  );
  private readonly flow = computed(() => this.state()?.flow);
  private readonly generation = computed(() => this.state()?.generation);

  /** A place among other bars means nothing. */
  protected readonly view = linkedSignal({
    source: () => [this.generation(), this.interval()],
    computation: () => FOLLOWING,
  });
  private readonly frame = linkedSignal<Framing, PlotFrame | undefined>({
    source: () => ({
      flow: this.flow(),
      interval: this.interval(),
      area: this.plot()?.area(),
      view: this.view(),
    }),
    computation: ({ flow, interval, area, view }, before) =>
      flow && area && footprintFrame(flow.series[interval], flow.bands, area, view, before?.value),
  });
  protected readonly scene = computed(() => {
    const [flow, frame, plot] = [this.flow(), this.frame(), this.plot()];
    if (!flow || !frame || !plot) return undefined;
    return footprintScene(flow.series[this.interval()], flow.bands, new Scale(frame, plot.area()));
  });

  private readonly lastPrice = computed(() => this.flow()?.series[this.interval()].bars.at(-1)?.close);
  protected readonly axisWidth = computed(() =>
    priceAxisWidth(Number(this.lastPrice() ?? 0), this.market().tickSize),
  );
  protected readonly prices = computed(() => this.scene()?.scale.prices, { equal: sameScale });
  protected readonly quotes = computed(() => {
    const price = this.lastPrice();
    return price ? [{ price, tone: 'accent' }] : [];
  });

  protected readonly painter = computed((): Painter => {
    const [scene, colors] = [this.scene(), this.theme.colors()];
    return (surface) => scene && drawFootprint(surface, scene, colors);
  });
  protected readonly readings = computed(() => {
    const [scene, cursor] = [this.scene(), this.plot()?.cursor()];
    return scene && cursor ? readFootprint(scene, cursor) : [];
  });

  protected steer(gesture: Gesture): void {
    const [flow, frame] = [this.flow(), this.frame()];
    if (flow && frame)
      this.view.update((view) => applyGesture(view, frame, gesture, footprintLimits(flow.bands)));
  }
}
