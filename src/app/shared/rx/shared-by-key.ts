import { defer, finalize, shareReplay, type Observable } from 'rxjs';

/**
 * One running stream per key. A late subscriber gets its latest value. When the last subscriber leaves, the
 * stream and that value are forgotten, so the next one never sees an old state.
 */
export function sharedByKey<T>(create: (key: string) => Observable<T>): (key: string) => Observable<T> {
  const running = new Map<string, Observable<T>>();
  const start = (key: string): Observable<T> => {
    const stream = create(key).pipe(
      finalize(() => running.delete(key)),
      shareReplay({ bufferSize: 1, refCount: true }),
    );
    running.set(key, stream);
    return stream;
  };
  return (key) => defer(() => running.get(key) ?? start(key));
}
