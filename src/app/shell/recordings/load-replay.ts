import {
  catchError,
  defer,
  filter,
  finalize,
  map,
  of,
  startWith,
  takeWhile,
  tap,
  type Observable,
} from 'rxjs';
import type { ReplayState } from '../../../protocol/worker-replay';
import { messageOf } from '../../backend/transport/failures';
import type { Replay, ReplayLink } from '../../backend/worker-link/replay';
import { WorkerLink } from '../../backend/worker-link/worker-link';

export type Loading =
  | { readonly phase: 'loading'; readonly name: string; readonly progress: number }
  | { readonly phase: 'failed'; readonly name: string; readonly reason: string }
  | { readonly phase: 'loaded'; readonly replay: Replay };

/**
 * Hands files to a new worker. It never fails, and ends after `failed` or `loaded`. Whoever takes the loaded
 * replay must close its link; in every other case, unsubscribing included, the worker is ended here.
 */
export function loadReplay(files: readonly File[]): Observable<Loading> {
  const name = files.map((file) => file.name).join(' + ');
  return defer(() => {
    const link: ReplayLink = new WorkerLink(
      new Worker(new URL('../../../worker/replay/main', import.meta.url), { type: 'module' }),
    );
    link.control({ op: 'load', files });
    let handedOver = false;
    return link.states.pipe(
      startWith<ReplayState>({ phase: 'loading', progress: 0 }),
      filter((state) => state.phase !== 'running'),
      tap(({ phase }) => (handedOver = phase === 'loaded')),
      map((state): Loading =>
        state.phase === 'loaded'
          ? { phase: 'loaded', replay: { name, link, summary: state.summary, playhead: state.playhead } }
          : { ...state, name },
      ),
      takeWhile(({ phase }) => phase === 'loading', true),
      finalize(() => {
        if (!handedOver) link.close();
      }),
    );
  }).pipe(catchError((error: unknown) => of<Loading>({ phase: 'failed', name, reason: messageOf(error) })));
}
