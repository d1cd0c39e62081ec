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
import { distinctUntilKeyChanged, switchMap } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import type { Painter } from '../../shared/canvas/surface';
import { compactSize } from '../../shared/format/compact';
import { placesOf } from '../../shared/format/format';
import { Plot } from '../../shared/plot/plot';
import { sameScale, spotAt } from '../../shared/plot/price-scale';
import { priceAxisWidth, Scale } from '../../shared/plot/scale';
import { applyGesture, FOLLOWING, type PlotFrame, type Gesture, type View } from '../../shared/plot/viewport';
import { Theme } from '../../shared/theme/theme';
import { Panel } from '../../shared/widgets/panel';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { Placeholder } from '../../shared/widgets/placeholder';
import { BookStatusBadge } from '../../state/market-data/book-status-badge';
import { PriceOverlay } from '../../state/price-overlay/price-overlay';
import { drawHeatmap } from './draw-heatmap';
import { HeatFeed, type HeatSample } from './heat-feed';
import { heatFrame, heatLimits } from './heat-frame';
import { HeatRaster } from './heat-raster';
import { heatScene, readHeat } from './heat-scene';
import { RAMPS, shadesOf } from './ramp';

/** Resting liquidity over time. Behind another tab it goes on gathering, and its template reads none of it. */
@Component({
  selector: 'tb-heatmap',
  imports: [BookStatusBadge, Panel, Placeholder, Plot, PriceOverlay],
  templateUrl: './heatmap.html',
  styleUrl: './heatmap.css',
  providers: [HeatFeed],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Heatmap {
  readonly market = input.required<Market>();

  private readonly feed = inject(HeatFeed);
  private readonly theme = inject(Theme);
  private readonly plot = viewChild(Plot);
  protected readonly overlay = viewChild(PriceOverlay);
  private readonly raster = new HeatRaster();

  protected readonly visible = inject(PANEL_CONTEXT).visible;

  private readonly sample = toSignal(
    toObservable(this.market).pipe(
      distinctUntilKeyChanged('id'),
      switchMap((market) => this.feed.watch(market)),
    ),
  );
  protected readonly status = computed(() => this.sample()?.history.status ?? 'syncing');

  /** A place in another market, or from before a jump in time, means nothing. */
  private readonly generation = computed(() => this.sample()?.history.generation);
  protected readonly view = linkedSignal({ source: this.generation, computation: () => FOLLOWING });
  private readonly frame = linkedSignal<
    { generation?: symbol; sample?: HeatSample; view: View },
    PlotFrame | undefined
  >({
    source: () => ({ generation: this.generation(), sample: this.sample(), view: this.view() }),
    computation: ({ generation, sample, view }, before) => {
      const shown = before?.source.generation === generation ? before?.value : undefined;
      const next = sample && heatFrame(sample.history, view, shown);
      return next && shown && this.overlay()?.dragging() ? { x: next.x, y: shown.y } : next;
    },
  });
  protected readonly axisWidth = computed(() =>
    priceAxisWidth(this.frame()?.y.to ?? 0, this.market().tickSize),
  );
  protected readonly scene = computed(() => {
    const [sample, frame, plot] = [this.sample(), this.frame(), this.plot()];
    return sample && frame && plot && heatScene(sample.history, new Scale(frame, plot.area()));
  });

  protected readonly prices = computed(() => this.scene()?.scale.prices, { equal: sameScale });
  protected readonly quotes = computed(() => {
    const { bid = NaN, ask = NaN } = this.scene() ?? {};
    return Object.entries({ sell: ask, buy: bid })
      .filter(([, price]) => !Number.isNaN(price))
      .map(([tone, price]) => ({ tone, price: price.toFixed(placesOf(this.market().tickSize)) }));
  });
  protected readonly pointed = computed(() => {
    const [prices, cursor] = [this.prices(), this.plot()?.cursor()];
    return prices && cursor && spotAt(prices, cursor.y, this.market().tickSize);
  });

  private readonly ramp = computed(() => RAMPS[this.theme.name()]);
  private readonly shades = computed(() => shadesOf(this.ramp()));

  protected readonly gradient = computed(() => `linear-gradient(to right, ${this.ramp().join()})`);
  protected readonly hottest = computed(() => compactSize(Number(this.scene()?.contrast.hot.toPrecision(2))));
  protected readonly painter = computed((): Painter => {
    const scene = this.scene();
    const look = { colors: this.theme.colors(), shades: this.shades(), raster: this.raster };
    return (surface) => scene && drawHeatmap(surface, scene, look);
  });
  protected readonly readings = computed(() => {
    const [scene, cursor] = [this.scene(), this.plot()?.cursor()];
    return scene && cursor ? readHeat(scene, cursor) : [];
  });

  protected steer(gesture: Gesture): void {
    const [sample, frame] = [this.sample(), this.frame()];
    if (sample && frame)
      this.view.update((view) => applyGesture(view, frame, gesture, heatLimits(sample.history.liquidity)));
  }
}
