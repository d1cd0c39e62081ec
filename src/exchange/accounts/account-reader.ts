import type { AccountData } from '../../protocol/account';
import { SNAPSHOT_HISTORY } from '../channels/models';
import type { Clock } from '../ports/clock';
import type { Journal, StoredAccount } from '../ports/journal';

/** Fewer than a database has connections, so that a commit never queues behind these. */
export const HISTORIES_AT_ONCE = 8;

interface AccountQuery {
  readonly ids: string[];
  readonly rows: Promise<Map<string, StoredAccount>>;
}

/** Reads accounts from the journal with a bounded number of queries under way, however many are asked for at once. */
export class AccountReader {
  /** The ids that will be read together once the batch before them is in. */
  private batch: AccountQuery | undefined;
  private lastBatch: Promise<void> = Promise.resolve();
  private histories = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly journal: Journal,
    private readonly clock: Clock,
  ) {}

  /** Undefined for an account that has never traded. */
  async account(id: string): Promise<StoredAccount | undefined> {
    const { ids, rows } = (this.batch ??= this.newBatch());
    ids.push(id);
    return (await rows).get(id);
  }

  /** The latest closed orders and fills, oldest first. */
  async history(id: string): Promise<Omit<AccountData, 'account'>> {
    if (this.histories < HISTORIES_AT_ONCE) this.histories++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      const { orders } = await this.journal.orders(id, { status: 'closed', limit: SNAPSHOT_HISTORY });
      const { fills } = await this.journal.fills(id, { limit: SNAPSHOT_HISTORY });
      return { orders: orders.toReversed(), fills: fills.toReversed() };
    } finally {
      // In a later turn, since a journal may answer without leaving the thread.
      const next = this.waiting.shift();
      if (next) this.clock.soon(next);
      else this.histories--;
    }
  }

  private newBatch(): AccountQuery {
    const ids: string[] = [];
    const rows = this.lastBatch.then(async () => {
      this.batch = undefined;
      return new Map((await this.journal.accounts(ids)).map((row) => [row.id, row]));
    });
    const ignore = (): void => undefined;
    this.lastBatch = rows.then(ignore, ignore);
    return { ids, rows };
  }
}
