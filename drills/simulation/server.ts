import { Exchange } from '../../src/exchange/exchange';
import type { Commit } from '../../src/exchange/ports/journal';
import type { ExchangeSettings } from '../../src/exchange/settings/settings';
import { MemoryJournal } from '../../src/exchange/storage/memory-journal';
import { chooseSettings } from '../../src/exchange/testing/choose-settings';
import { Referee } from '../../src/exchange/testing/referee/referee';
import { RestlessVenue } from '../../src/exchange/testing/restless-venue';
import type { World } from './world';

export const LOCAL_MARKET = 'sim:BTC-USD';

/** Timers may always run late. Running the idle ones less often saves most of a seed's steps. */
export const SHORTEST_TIMER_MS = 1000;

/** Makes a journal break its contract. `remember` shows a commit to reads without making it durable. */
export type Tamper = (journal: MemoryJournal, remember: (commit: Commit) => Promise<void>) => void;

class DiskError extends Error {}

/** The real exchange in a process that can die at any moment, leaving only what is on its disk. */
export class Server {
  readonly disk: Commit[] = [];
  readonly settings: ExchangeSettings;
  readonly venue: RestlessVenue;
  readonly referee: Referee;
  /** Absent while the process is down. */
  exchange: Exchange | undefined;
  writesBegun = 0;
  private life = 0;

  constructor(
    private readonly world: World,
    private readonly tamper?: Tamper,
  ) {
    this.settings = chooseSettings(world);
    this.venue = new RestlessVenue(world, world, world.count);
    this.referee = new Referee(this.settings, this.venue.told, world.count);
  }

  async start(): Promise<void> {
    const { world, life, settings, venue } = this;
    const after = (ms: number, task: () => void) => world.after(ms, () => this.life === life && task());
    const failed = (activity: string, error: unknown) => {
      if (!(error instanceof DiskError))
        world.violations.push(`the server failed in ${activity}: ${error?.['stack'] ?? error}`);
    };
    const exchange = await Exchange.open({
      settings,
      sources: [venue],
      journal: this.openJournal(after),
      clock: {
        now: () => world.time,
        after: (ms, task) =>
          after(ms === settings.paperLatencyMs ? ms : Math.max(ms, SHORTEST_TIMER_MS), task),
        soon: (task) => void after(0, task),
      },
      observer: { failed, repeated: () => world.count('repeats answered from a receipt') },
      runId: `run${life}`,
    }).catch((error) => failed('starting', error));
    // A server that cannot write as it starts exits, and is started again.
    if (exchange) this.exchange = exchange;
    else this.crash();
  }

  private crash(): void {
    this.life++;
    this.exchange = undefined;
    this.venue.disconnect();
    this.world.after(this.world.integer(50, 2500), () => void this.start());
  }

  private openJournal(after: World['after']): MemoryJournal {
    const { world, disk, referee } = this;
    const journal = new MemoryJournal();
    const remember = journal.commit.bind(journal);
    disk.forEach(remember);
    const openOrders = journal.openOrders.bind(journal);
    journal.openOrders = () => {
      referee.restarted(world.time);
      return openOrders();
    };
    const latency = world.integer(1, 40);
    journal.commit = (commit) =>
      new Promise((resolve, reject) => {
        const handedOver = world.time;
        this.writesBegun++;
        after(latency, () => {
          if (world.strikes('crashes before commit', 0.008)) return this.crash();
          if (world.strikes('commits failed', 0.005)) return reject(new DiskError());
          disk.push(commit);
          referee.stored(commit, handedOver);
          if (world.strikes('crashes after commit', 0.008)) return this.crash();
          const stored = remember(commit);
          if (world.strikes('commits stored but reported failed', 0.005)) reject(new DiskError());
          else resolve(stored);
        });
      });
    this.tamper?.(journal, remember);
    return journal;
  }
}
