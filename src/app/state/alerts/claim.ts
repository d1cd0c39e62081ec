/** How long a claim stands. A tab that closes before it has acted on one holds the others up for no longer. */
export const CLAIM_MS = 5000;

const STORE = 'claims';

/**
 * True for just one of the tabs that ask for the same name within `CLAIM_MS`. It uses a transaction, since a
 * page on plain HTTP has no locks. A browser that denies the database shares nothing, so every claim succeeds.
 */
export function claim(name: string): Promise<boolean> {
  return new Promise<boolean>((resolve, reject) => {
    const opening = indexedDB.open('tickbook-claims', 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction(STORE, 'readwrite');
      const store = transaction.objectStore(STORE);
      const reading = store.get(STORE) as IDBRequest<[name: string, time: number][] | undefined>;
      reading.onsuccess = () => {
        const standing = (reading.result ?? []).filter(([, time]) => Math.abs(Date.now() - time) < CLAIM_MS);
        const isFree = standing.every(([other]) => other !== name);
        if (isFree) store.put([...standing, [name, Date.now()]], STORE);
        transaction.oncomplete = () => resolve(isFree);
      };
      transaction.onabort = reject;
      opening.result.close();
    };
  }).catch((error: unknown) => {
    console.warn('Tabs cannot agree which of them rings an alert.', error);
    return true;
  });
}
