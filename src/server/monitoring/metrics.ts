import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Frame } from '../../protocol/frames';
import type { BrowserEvent } from '../../protocol/telemetry';
import type { Config } from '../config/config-schema';

const LAG_BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];
const COMMIT_BUCKETS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1];
/** Observing a histogram costs about as much as sending a frame, so lag is sampled. A prime avoids a fixed client. */
const LAG_SAMPLE = 17;

/** Figures that are read when Prometheus asks. */
export interface ServerGauges {
  readonly ready: boolean;
  readonly pendingCommands: number;
  readonly streams: number;
  readonly streamsBehind: number;
  readonly bufferedBytes: number;
}

const GAUGES: [keyof ServerGauges, name: string, help: string][] = [
  ['ready', 'ready', '1 while commands are being taken'],
  ['pendingCommands', 'command_queue_depth', 'Commands received and not yet answered'],
  ['streams', 'streams', 'Open WebSockets and event streams'],
  ['streamsBehind', 'streams_behind', 'Streams that are too slow for their channels'],
  ['bufferedBytes', 'stream_queue_bytes', 'Bytes waiting for clients, over all streams'],
];

/** Prometheus metrics. No label takes a client's text, so their number is bounded. */
export class Metrics {
  readonly registry = new Registry();
  readonly commands = this.counter(
    'commands_total',
    'Commands decided, by outcome: accepted, or the refusal code',
    ['outcome'],
  );
  readonly duplicates = this.counter('command_duplicates_total', 'Commands whose id had been seen before');
  readonly fills = this.counter('fills_total', "Fills of users' orders");
  readonly resyncs = this.counter('book_resyncs_total', 'Books rebuilt after going stale', ['venue']);
  readonly failures = this.counter('failures_total', 'Storage and internal failures');
  readonly streamsOpened = this.counter('streams_opened_total', 'WebSockets and event streams opened');
  readonly reconnects = this.counter(
    'stream_reconnects_total',
    'Streams that began by resuming an earlier one',
  );
  readonly commitSeconds = this.histogram(
    'commit_duration_seconds',
    'Time to make one commit durable',
    COMMIT_BUCKETS,
  );
  private readonly feedLag = this.histogram(
    'feed_lag_seconds',
    "From publishing a frame to writing it to a client's stream, sampled",
    LAG_BUCKETS,
  );
  private readonly browserLag = this.histogram(
    'browser_lag_seconds',
    'From publishing a frame to a browser taking it in, as browsers report',
    LAG_BUCKETS,
  );
  private readonly browserCommands = this.histogram(
    'browser_command_seconds',
    'From a click to its answer, as browsers report',
    LAG_BUCKETS,
  );
  private readonly browserEvents = this.counter(
    'browser_events_total',
    'Reconnects, resyncs and errors that browsers report',
    ['kind'],
  );
  private readonly updates = { sent: 0, merged: 0, dropped: 0 };

  constructor() {
    const help = {
      sent: 'Frames written to clients',
      merged: 'Updates folded into a later one for a slow or resuming client',
      dropped: 'Updates that a client got a snapshot in place of',
    };
    for (const fate of ['sent', 'merged', 'dropped'] as const)
      this.watchCount(`updates_${fate}_total`, help[fate], () => this.updates[fate]);
    // A rate needs a sample from before the first event.
    this.commands.inc({ outcome: 'accepted' }, 0);
    for (const kind of ['reconnect', 'resync', 'error']) this.browserEvents.inc({ kind }, 0);
  }

  /** Publishes the limits, so that an alert can tell how near to one a figure is. */
  configure({ limits, venues }: Pick<Config, 'limits' | 'venues'>): void {
    const gauge = new Gauge({ ...this.describe('limit', "The config file's limits"), labelNames: ['name'] });
    for (const [name, value] of Object.entries(limits))
      if (typeof value === 'number') gauge.set({ name }, value);
    for (const venue of Object.keys(venues)) this.resyncs.inc({ venue }, 0);
  }

  watch(read: () => ServerGauges): void {
    // Reading visits every stream, so the gauges of one scrape share a reading.
    let reading: ServerGauges | undefined;
    const readOnce = (): ServerGauges => {
      if (!reading) queueMicrotask(() => (reading = undefined));
      return (reading ??= read());
    };
    for (const [key, name, help] of GAUGES) {
      const gauge: Gauge = new Gauge({
        ...this.describe(name, help),
        collect: () => gauge.set(Number(readOnce()[key])),
      });
    }
  }

  watchCluster(read: () => { leading: boolean; natsDisconnects: number }): void {
    const description = this.describe('leader', '1 on the node that runs the exchange');
    const gauge: Gauge = new Gauge({ ...description, collect: () => gauge.set(Number(read().leading)) });
    this.watchCount('nats_disconnects_total', 'Times that this node lost NATS', () => read().natsDisconnects);
  }

  /** Adds memory, CPU and event-loop figures. They cannot be stopped again, so call it once per process. */
  watchProcess(): void {
    collectDefaultMetrics({ register: this.registry });
  }

  sent(frame: Frame, skipped: number): void {
    if (skipped > 0) this.updates[frame.type === 'update' ? 'merged' : 'dropped'] += skipped;
    if (this.updates.sent++ % LAG_SAMPLE === 0 && frame.type === 'update') {
      this.feedLag.observe(Math.max(0, Date.now() - frame.time) / 1000);
    }
  }

  reported(event: BrowserEvent): void {
    if (event.kind === 'lag') this.browserLag.observe(event.ms / 1000);
    else if (event.kind === 'command') this.browserCommands.observe(event.ms / 1000);
    else this.browserEvents.inc({ kind: event.kind });
  }

  private describe(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `tickbook_${name}`, help, registers: [this.registry] };
  }

  private counter(name: string, help: string, labelNames: string[] = []): Counter {
    return new Counter({ ...this.describe(name, help), labelNames });
  }

  private watchCount(name: string, help: string, read: () => number): void {
    const counter: Counter = new Counter({
      ...this.describe(name, help),
      collect: () => {
        counter.reset();
        counter.inc(read());
      },
    });
  }

  private histogram(name: string, help: string, buckets: number[]): Histogram {
    return new Histogram({ ...this.describe(name, help), buckets });
  }
}
