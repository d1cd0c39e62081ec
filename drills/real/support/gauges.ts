import { interval, exhaustMap, catchError, EMPTY, defer, type Subscription } from 'rxjs';
import { count } from './figures';

const SAMPLE_MS = 250;

/** A server's unlabelled metrics, by name without `tickbook_`. */
export async function readMetrics(url: string): Promise<Record<string, number>> {
  const text = await (await fetch(`${url}/metrics`)).text();
  const rows = text.matchAll(/^(?:tickbook_)?(\w+) (\S+)$/gm);
  return Object.fromEntries(Array.from(rows, ([, name, value]) => [name, Number(value)]));
}

/** The highest value that each metric reaches. A server that is down is passed over. */
export class Peaks {
  readonly of: Record<string, number> = {};
  private readonly sampling: Subscription;

  constructor(url: string) {
    this.sampling = interval(SAMPLE_MS)
      .pipe(exhaustMap(() => defer(() => readMetrics(url)).pipe(catchError(() => EMPTY))))
      .subscribe((metrics) => {
        for (const [name, value] of Object.entries(metrics))
          this.of[name] = Math.max(this.of[name] ?? 0, value);
      });
  }

  get summary() {
    const { command_queue_depth, stream_queue_bytes, process_resident_memory_bytes } = this.of;
    return `peaks: ${count(command_queue_depth)} commands queued, ${count(stream_queue_bytes / 1024)} KiB waiting for clients, ${count(process_resident_memory_bytes / 2 ** 20)} MiB resident`;
  }

  stop() {
    this.sampling.unsubscribe();
  }
}
