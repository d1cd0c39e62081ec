import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { animationFrames, EMPTY, scan, startWith, switchMap } from 'rxjs';
import { Faults } from '../../backend/faults/faults';
import { CLOCK } from '../../backend/transport/clock';
import { Connection } from '../../backend/transport/connection';
import { CanvasSurface } from '../../shared/canvas/canvas-surface';
import { niceStep } from '../../shared/canvas/ticks';
import { compactSize } from '../../shared/format/compact';
import { Theme } from '../../shared/theme/theme';
import { Panel } from '../../shared/widgets/panel';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { Trading } from '../../state/trading/trading';
import { readings, type HealthReading } from './readings';
import { PLOT_POINTS, barPlot } from './bar-plot';

/** `least` is the lowest top of a scale, so that a trifle does not look like a peak. */
const PLOTS = [
  { key: 'lag', name: 'Lag', unit: 'ms', least: 50 },
  { key: 'frames', name: 'Frame rate', unit: '/s', least: 60 },
  { key: 'messages', name: 'Messages', unit: '/s', least: 10 },
  { key: 'levels', name: 'Book levels', unit: '/s', least: 10 },
  { key: 'queue', name: 'Commands waiting', unit: '', least: 5 },
] as const;

const NO_READINGS: readonly HealthReading[] = [];

/** The last minute of this tab's health, and buttons that break its connection. */
@Component({
  selector: 'tb-diagnostics',
  imports: [CanvasSurface, Panel],
  templateUrl: './diagnostics.html',
  styleUrl: './diagnostics.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Diagnostics {
  private readonly connection = inject(Connection);
  private readonly trading = inject(Trading);
  private readonly clock = inject(CLOCK);
  private readonly theme = inject(Theme);

  protected readonly visible = inject(PANEL_CONTEXT).visible;
  /** Null in a replay, which has no connection to break. */
  protected readonly faults = inject(Faults, { optional: true });
  protected readonly live = computed(() => this.connection.state().phase === 'live');

  private readonly recent = readings({
    messages: this.connection.messages,
    frames: animationFrames(),
    now: () => this.clock.now(),
    queueDepth: () => this.trading.commands().filter(({ state }) => state !== 'refused').length,
  }).pipe(
    scan((before, reading) => [...before, reading].slice(-PLOT_POINTS), NO_READINGS),
    startWith(NO_READINGS),
  );

  private readonly history = toSignal(
    toObservable(this.visible).pipe(switchMap((visible) => (visible ? this.recent : EMPTY))),
    { initialValue: NO_READINGS },
  );

  protected readonly plots = computed(() =>
    PLOTS.map(({ key, name, unit, least }) => {
      const values = this.history().map((reading) => reading[key]);
      const peak = Math.max(0, ...values.map((value) => value ?? 0));
      const painter = barPlot(values, niceStep(Math.max(least, peak)), this.theme.colors());
      return { name, unit, painter, latest: figure(values.at(-1)), peak: figure(peak) };
    }),
  );
}

function figure(value: number | undefined): string {
  return value === undefined ? '–' : compactSize(Math.round(value));
}
