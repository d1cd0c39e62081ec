import { Exchange } from '../../exchange/exchange';
import type { Clock } from '../../exchange/ports/clock';
import type { Observer } from '../../exchange/ports/observer';
import type { ExchangeSettings } from '../../exchange/settings/settings';
import type { FromWorker, ToWorker } from '../../protocol/worker';
import type { DemoControl, DemoEnd, DemoState } from '../../protocol/worker-demo';
import type { HostedExchange } from '../host/calls';
import { ExchangeHost } from '../host/exchange-host';
import type { Loss } from './indexed-db-journal';
import { openStorage } from './open-storage';

const ENDS: Record<Loss, DemoEnd> = {
  superseded: { phase: 'superseded' },
  closed: {
    phase: 'failed',
    reason: 'The browser closed its storage, as it does when site data is cleared.',
  },
};

export interface DemoOptions {
  readonly settings: ExchangeSettings;
  readonly clock: Clock;
  readonly observer: Observer;
  /** Differs on every start. It also names the account, if this start has to make one. */
  readonly runId: string;
}

/** One run of the static demo's exchange, served to every page that joins it. */
export class DemoWorker {
  private readonly hosts = new Set<ExchangeHost<DemoState>>();
  private state: DemoState = { phase: 'starting' };
  private hosted: HostedExchange | undefined;

  constructor(private readonly options: DemoOptions) {
    this.start().catch((error: unknown) =>
      this.end({ phase: 'failed', reason: error instanceof Error ? error.message : String(error) }),
    );
  }

  get hasEnded(): boolean {
    return this.state.phase === 'superseded' || this.state.phase === 'failed';
  }

  /** Serves one more page, and returns what takes that page's messages. */
  join(post: (message: FromWorker<DemoState>) => void): (message: ToWorker<DemoControl>) => void {
    const host = new ExchangeHost(post, this.options.clock, this.options.observer);
    this.hosts.add(host);
    this.present(host);
    return (message) => {
      if (message.type === 'control') this.leave(host);
      else host.receive(message);
    };
  }

  private leave(host: ExchangeHost<DemoState>): void {
    this.hosts.delete(host);
    host.close();
  }

  private async start(): Promise<void> {
    const { clock, observer, runId } = this.options;
    const { kind, journal, accountId } = await openStorage(runId, (loss) => this.end(ENDS[loss]));
    const exchange = await Exchange.open({
      ...this.options,
      journal,
      observer: {
        failed: (activity, error) => {
          // Once the journal is lost its writes fail, and the pages have been told why.
          if (!this.hasEnded) observer.failed(activity, error);
        },
      },
    });
    if (this.hasEnded) return exchange.close();
    const defaultMarket = exchange.markets.running()[0]?.id ?? '';
    this.hosted = { exchange, clock, accountId, defaultMarket };
    this.enter({ phase: 'running', storage: kind });
  }

  private end(end: DemoEnd): void {
    if (this.hasEnded) return;
    const exchange = this.hosted?.exchange;
    this.hosted = undefined;
    this.enter(end);
    // Closing stops the simulator, then tries a last write that a lost journal has to refuse.
    exchange?.close().catch(() => undefined);
  }

  private enter(state: DemoState): void {
    this.state = state;
    for (const host of this.hosts) this.present(host);
  }

  private present(host: ExchangeHost<DemoState>): void {
    if (this.hosted) host.serve(this.hosted);
    else host.suspend();
    host.report(this.state);
  }
}
