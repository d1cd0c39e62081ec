import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { EMPTY, map, switchMap, timer } from 'rxjs';
import { CANDLE_INTERVALS, candleStart } from '../../../domain/candles';
import type { Market } from '../../../protocol/markets';
import type { CandleQuery } from '../../../protocol/queries';
import { API } from '../../backend/transport/api';
import { retryWithBackoff } from '../../backend/transport/backoff';
import { CLOCK } from '../../backend/transport/clock';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';

const SPARKLINE = { width: 60, height: 20 } as const;
const DAY = { interval: '5m', limit: 288, refreshMs: 300_000 } as const;
/** A recording is seldom a day long. */
const MINUTES = { interval: '5s', limit: 96, refreshMs: 5000 } as const;

/** The recent course of a running market's price. It asks for history only while its panel is in view. */
@Component({
  selector: 'tb-sparkline',
  template: `
    <svg role="img" aria-label="Recent prices" [attr.viewBox]="viewBox">
      <polyline [attr.points]="points()" />
    </svg>
  `,
  styles: `
    svg {
      display: block;
      width: 100%;
      height: 20px;
      overflow: visible;
      fill: none;
      stroke: currentColor;
      stroke-linejoin: round;
      stroke-width: 1.2;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Sparkline {
  readonly market = input.required<Market>();
  /** It ends the line, which so moves between two fetches. */
  readonly last = input.required<string>();

  private readonly api = inject(API);
  private readonly clock = inject(CLOCK);
  private readonly visible = inject(PANEL_CONTEXT).visible;
  private readonly wanted = computed(() => (this.visible() ? this.market().id : undefined));

  protected readonly viewBox = `0 0 ${SPARKLINE.width} ${SPARKLINE.height}`;
  private readonly span = computed(() => (this.market().kind === 'replay' ? MINUTES : DAY));

  private readonly closes = toSignal(
    toObservable(this.wanted).pipe(
      switchMap((id) => (id ? timer(0, this.span().refreshMs).pipe(map(() => id)) : EMPTY)),
      switchMap((id) => this.api.candles(id, this.query()).pipe(retryWithBackoff())),
      map(({ candles }) => candles.map(({ close }) => Number(close))),
    ),
    { initialValue: [] },
  );
  protected readonly points = computed(() => sparklinePoints([...this.closes(), Number(this.last())]));

  private query(): CandleQuery {
    const { interval, limit } = this.span();
    if (this.market().kind === 'replay') return { interval, limit };
    // That many candles of a thin market would reach back for weeks.
    const intervalMs = CANDLE_INTERVALS[interval];
    return {
      interval,
      limit,
      since: Math.max(0, candleStart(this.clock.now(), intervalMs) - (limit - 1) * intervalMs),
    };
  }
}

/** Prices, oldest first, as the points of a line that fills the box. Fewer than two draw nothing. */
function sparklinePoints(prices: readonly number[]): string {
  if (prices.length < 2) return '';
  const high = Math.max(...prices);
  const range = high - Math.min(...prices);
  return prices
    .map((price, index) => {
      const x = (index / (prices.length - 1)) * SPARKLINE.width;
      const y = (range === 0 ? 0.5 : (high - price) / range) * SPARKLINE.height;
      return `${x.toFixed(1)},${y.toFixed(1)}`;
    })
    .join(' ');
}
