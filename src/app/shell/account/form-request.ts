import { type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { catchError, exhaustMap, map, of, startWith, Subject, type Observable } from 'rxjs';
import { problemOf } from '../../backend/transport/failures';

export interface Progress<Result> {
  readonly phase: 'idle' | 'busy' | 'done' | 'failed';
  readonly result?: Result;
  readonly error?: string;
}

/** A form's request: one at a time, with its outcome as a signal. Create it in an injection context. */
export class FormRequest<Result = unknown> {
  private readonly requests = new Subject<Observable<Result>>();

  readonly progress: Signal<Progress<Result>> = toSignal(this.requests.pipe(exhaustMap(progressOf)), {
    initialValue: { phase: 'idle' },
  });

  start(request: Observable<Result>): void {
    this.requests.next(request);
  }
}

export function progressOf<Result>(request: Observable<Result>): Observable<Progress<Result>> {
  return request.pipe(
    map((result): Progress<Result> => ({ phase: 'done', result })),
    catchError((error: unknown) =>
      of<Progress<Result>>({
        phase: 'failed',
        error: problemOf(error)?.detail ?? 'The server did not answer. Try again.',
      }),
    ),
    startWith<Progress<Result>>({ phase: 'busy' }),
  );
}
