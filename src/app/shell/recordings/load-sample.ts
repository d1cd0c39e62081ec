import {
  defer,
  finalize,
  first,
  fromEvent,
  map,
  merge,
  type Observable,
  of,
  startWith,
  switchMap,
} from 'rxjs';
import { SAMPLE_NAME } from '../../../protocol/worker-sample';
import { loadReplay, type Loading } from './load-replay';

const UNMADE: Loading = {
  phase: 'failed',
  name: SAMPLE_NAME,
  reason: 'The simulator could not be started. Check the connection, or reload the page.',
};

/** Has the simulator make a recording in a worker, and loads it as `loadReplay` does a user's file. */
export function loadSample(): Observable<Loading> {
  return defer(() => {
    const worker = new Worker(new URL('../../../worker/sample/main', import.meta.url), { type: 'module' });
    const files = fromEvent<MessageEvent<File>>(worker, 'message').pipe(map(({ data }) => data));
    const failures = fromEvent(worker, 'error').pipe(map(() => undefined));
    return merge(files, failures).pipe(
      first(),
      finalize(() => worker.terminate()),
    );
  }).pipe(
    switchMap((file) => (file ? loadReplay([file]) : of(UNMADE))),
    startWith<Loading>({ phase: 'loading', name: SAMPLE_NAME, progress: 0 }),
  );
}
