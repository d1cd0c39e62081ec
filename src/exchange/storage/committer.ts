import type { Clock } from '../ports/clock';
import type {
  Commit,
  Journal,
  Receipt,
  SeriesWrite,
  StoredAccount,
  StoredFill,
  StoredOrder,
} from '../ports/journal';
import type { Observer } from '../ports/observer';

/** So that a steady flow of commands cannot put off their commit for ever. */
export const MAX_GATHERING_TURNS = 6;
/** This many commands are worth a sync of their own, during which the next ones are decided. */
export const ENOUGH_COMMANDS = 32;

/** Something to do once everything decided before it is stored, or instead if storing fails. */
interface Effect {
  readonly run: () => void;
  readonly abort?: (error: unknown) => void;
}

/** A record that is turned into its stored form once per commit, however often it changed. */
interface Storable<Stored> {
  toStored(): Stored;
}

/** The writes of the next commit, and what waits for them. */
export class Batch {
  readonly accounts = new Set<Storable<StoredAccount>>();
  readonly orders = new Set<Storable<StoredOrder>>();
  readonly fills: StoredFill[] = [];
  readonly receipts: Receipt[] = [];
  readonly series: SeriesWrite[] = [];
  readonly effects: Effect[] = [];

  get hasWrites(): boolean {
    return (
      this.accounts.size + this.orders.size + this.fills.length + this.receipts.length + this.series.length >
      0
    );
  }

  toCommit(lastId: number): Commit {
    const accounts = Array.from(this.accounts, (account) => account.toStored());
    const orders = Array.from(this.orders, (order) => order.toStored());
    return { lastId, accounts, orders, fills: this.fills, receipts: this.receipts, series: this.series };
  }
}

/**
 * Groups writes into commits, and holds back every reply and frame until the writes before it are
 * durable. Effects run in the order they were added. After one failure nothing more is stored or run,
 * because memory is then ahead of the journal and has to be loaded again.
 */
export class Committer {
  batch = new Batch();
  private busy = false;
  /** The batch that is waiting a turn for more to join it. */
  private gathering: Batch | undefined;
  private failure: { readonly error: unknown } | undefined;

  constructor(
    private readonly ports: { readonly journal: Journal; readonly clock: Clock; readonly observer: Observer },
    private lastId: number,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  nextId(): number {
    return ++this.lastId;
  }

  /** Runs at once when nothing is waiting to be stored. */
  afterCommit(run: Effect['run'], abort?: Effect['abort']): void {
    if (this.failure) abort?.(this.failure.error);
    else if (!this.busy && !this.batch.hasWrites) run();
    else {
      this.batch.effects.push({ run, abort });
      this.schedule();
    }
  }

  /** Resolves when everything decided so far is stored. */
  stored(): Promise<void> {
    return new Promise((resolve, reject) => this.afterCommit(resolve, reject));
  }

  /** Makes sure that the writes in `batch` get committed. Whatever else arrives meanwhile joins them. */
  schedule(): void {
    if (this.busy || !this.batch.hasWrites) return;
    this.busy = true;
    this.gather();
  }

  /** Call between two commands. Many that arrive in one turn would otherwise all wait for the last. */
  commitIfEnough(): void {
    if (this.gathering && this.gathering.receipts.length >= ENOUGH_COMMANDS) void this.flush();
  }

  fail(error: unknown): void {
    if (this.failure) return;
    this.failure = { error };
    for (const effect of this.take().effects) effect.abort?.(error);
    this.onFailure(error);
  }

  /**
   * Commits in the next turn, or a few turns later while more commands keep joining. A sync costs the same
   * for few commands as for many, and a lone command never waits.
   */
  private gather(seen = 1, turn = 1): void {
    const batch = (this.gathering = this.batch);
    this.ports.clock.soon(() => {
      if (this.gathering !== batch) return;
      const commands = batch.receipts.length;
      if (commands > seen && commands < ENOUGH_COMMANDS && turn < MAX_GATHERING_TURNS)
        this.gather(commands, turn + 1);
      else void this.flush();
    });
  }

  private async flush(): Promise<void> {
    if (this.hasFailed) return;
    const batch = this.take();
    try {
      if (batch.hasWrites) await this.store(batch.toCommit(this.lastId));
      if (this.failure) throw this.failure.error;
      for (const effect of batch.effects) effect.run();
    } catch (error) {
      for (const effect of batch.effects) effect.abort?.(error);
      this.fail(error);
      return;
    }
    if (this.batch.hasWrites || this.batch.effects.length > 0) this.gather();
    else this.busy = false;
  }

  private async store(commit: Commit): Promise<void> {
    const committed = this.ports.observer.committing?.(commit);
    await this.ports.journal.commit(commit);
    committed?.();
  }

  private take(): Batch {
    const batch = this.batch;
    this.batch = new Batch();
    this.gathering = undefined;
    return batch;
  }
}
