import { Observable } from 'rxjs';

/** Runs `work` while no other tab runs work of the same name. A plain-HTTP page has no locks and just runs it. */
function withLock<T>(name: string, work: Observable<T>): Observable<T> {
  const locks = navigator.locks as LockManager | undefined;
  if (!locks) return work;
  return new Observable((subscriber) => {
    const hold = (): Promise<void> =>
      new Promise((release) => {
        if (!subscriber.closed) work.subscribe(subscriber);
        subscriber.add(() => release());
      });
    // Browsers deny locks where they deny storage.
    locks.request(name, hold).catch(hold);
  });
}

/** For work that changes the cookie, which all tabs share. */
export function withSessionLock<T>(work: Observable<T>): Observable<T> {
  return withLock('tickbook-session', work);
}
