import { DEFAULT_SETTINGS } from '../../src/exchange/default-settings';
import { Exchange } from '../../src/exchange/exchange';
import type { Commit } from '../../src/exchange/storage/journal';
import { MemoryJournal } from '../../src/exchange/storage/memory-journal';
import type { World } from './world';

export const MARKET = 'sim:BTC-USD';
export const STARTING_CASH = '2000';

/** Timers may always run late. Running the idle ones less often saves most of a seed's steps. */
const SHORTEST_TIMER_MS = 1000;

const SETTINGS = {
  ...DEFAULT_SETTINGS,
  markets: DEFAULT_SETTINGS.markets.slice(0, 1),
  simRate: 0,
  startingCash: STARTING_CASH,
};

/** Makes a journal break its contract. `remember` shows a commit to reads without making it durable. */
export type Sabotage = (journal: MemoryJournal, remember: (commit: Commit) => Promise<void>) => void;

class DiskError extends Error {}

/** The real exchange in a process that can die at any moment, leaving only what is on its disk. */
export class Server {
  readonly disk: Commit[] = [];
  /** Absent while the process is down. */
  exchange: Exchange | undefined;
  private life = 0;

  constructor(
    private readonly world: World,
    private readonly sabotage?: Sabotage,
  ) {}

  async start(): Promise<void> {
    const { world, life } = this;
    const after = (ms: number, task: () => void) => world.after(ms, () => this.life === life && task());
    const failed = (activity: string, error: unknown) => {
      if (!(error instanceof DiskError)) world.violations.push(`the server failed in ${activity}: ${error}`);
    };
    const exchange = await Exchange.open({
      settings: SETTINGS,
      journal: this.openJournal(after),
      clock: {
        now: () => world.time,
        after: (ms, task) => after(Math.max(ms, SHORTEST_TIMER_MS), task),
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
    this.world.after(this.world.integer(50, 2500), () => void this.start());
  }

  private openJournal(after: World['after']): MemoryJournal {
    const { world, disk } = this;
    const journal = new MemoryJournal();
    const remember = journal.commit.bind(journal);
    disk.forEach(remember);
    const latency = world.integer(1, 40);
    journal.commit = (commit) =>
      new Promise((resolve, reject) => {
        after(latency, () => {
          if (world.strikes('crashes before commit', 0.015)) return this.crash();
          if (world.strikes('commits failed', 0.01)) return reject(new DiskError());
          disk.push(commit);
          if (world.strikes('crashes after commit', 0.015)) return this.crash();
          const stored = remember(commit);
          if (world.strikes('commits stored but reported failed', 0.01)) reject(new DiskError());
          else resolve(stored);
        });
      });
    this.sabotage?.(journal, remember);
    return journal;
  }
}
