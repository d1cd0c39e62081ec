import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { defer, type Observable } from 'rxjs';
import type { CommandStore, SavedCommand, Stage } from './command-store';

const VERSION = 1;

/** How long a withdrawn command, or one of an account that is no longer in use, is kept. */
export const LEFTOVER_MS = 7 * 24 * 3_600_000;

interface Schema extends DBSchema {
  commands: {
    /** Counts up across tabs, which gives the queue its order. */
    key: number;
    value: SavedCommand & { readonly savedAt: number };
    indexes: { id: string };
  };
}

type Database = IDBPDatabase<Schema>;

/** One record per command, so that tabs never write over each other. */
export class IndexedDbCommandStore implements CommandStore {
  private database: Promise<Database> | undefined;

  constructor(private readonly name = 'tickbook-commands') {}

  load(accountId: string): Observable<readonly SavedCommand[]> {
    return this.use(async (database) => {
      const waiting: SavedCommand[] = [];
      for await (const cursor of database.transaction('commands', 'readwrite').store) {
        const { savedAt, ...saved } = cursor.value;
        if (saved.accountId === accountId && saved.stage !== 'withdrawn') waiting.push(saved);
        else if (Date.now() - savedAt > LEFTOVER_MS) await cursor.delete();
      }
      return waiting;
    });
  }

  add(saved: SavedCommand): Observable<unknown> {
    return this.use((database) => database.add('commands', { ...saved, savedAt: Date.now() }));
  }

  advance(id: string, stage: Exclude<Stage, 'unsent'>): Observable<Stage | undefined> {
    return this.use(async (database) => {
      const { store, done } = database.transaction('commands', 'readwrite');
      const change = async (): Promise<Stage | undefined> => {
        const cursor = await store.index('id').openCursor(id);
        const found = cursor?.value.stage;
        if (cursor && found === 'unsent') await cursor.update({ ...cursor.value, stage });
        return found;
      };
      const [found] = await Promise.all([change(), done]);
      return found;
    });
  }

  remove(id: string): Observable<unknown> {
    return this.use(async (database) => {
      // Losing this change to a power cut is harmless, so it need not wait for the disk.
      const { store, done } = database.transaction('commands', 'readwrite', { durability: 'relaxed' });
      const change = async (): Promise<void> => (await store.index('id').openCursor(id))?.delete();
      await Promise.all([change(), done]);
    });
  }

  private use<Result>(work: (database: Database) => Promise<Result>): Observable<Result> {
    return defer(async () => {
      try {
        return await work(await (this.database ??= this.open()));
      } catch (error: unknown) {
        // Browsers close databases unasked; the next use opens it afresh.
        this.close();
        throw error;
      }
    });
  }

  private open(): Promise<Database> {
    return openDB<Schema>(this.name, VERSION, {
      upgrade: (database) => {
        database
          .createObjectStore('commands', { autoIncrement: true })
          .createIndex('id', 'command.id', { unique: true });
      },
      // A newer version of the app, in another tab, is waiting to upgrade.
      blocking: () => this.close(),
      terminated: () => this.close(),
    });
  }

  private close(): void {
    const closing = this.database;
    this.database = undefined;
    // If it never opened, its user has had the error already.
    void closing?.then(
      (database) => database.close(),
      () => undefined,
    );
  }
}
