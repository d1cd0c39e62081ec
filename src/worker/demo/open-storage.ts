import type { Journal } from '../../exchange/ports/journal';
import { MemoryJournal } from '../../exchange/storage/memory-journal';
import { IndexedDbJournal, type Loss } from './indexed-db-journal';

export interface DemoStorage {
  readonly kind: 'indexedDb' | 'memory';
  readonly journal: Journal;
  readonly accountId: string;
}

/** IndexedDB, or memory if the browser withholds it. It rejects if a newer version has saved the account. */
export async function openStorage(newAccountId: string, onLoss: (loss: Loss) => void): Promise<DemoStorage> {
  try {
    const journal = await IndexedDbJournal.open(newAccountId, onLoss);
    return { kind: 'indexedDb', journal, accountId: journal.accountId };
  } catch (cause) {
    if (cause instanceof DOMException && cause.name === 'VersionError')
      throw new Error('A newer version of Tickbook saved this account. It has been left as it is.', {
        cause,
      });
    return { kind: 'memory', journal: new MemoryJournal(), accountId: newAccountId };
  }
}
