import { DOCUMENT, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import {
  asyncScheduler,
  concatMap,
  EMPTY,
  fromEvent,
  merge,
  Observable,
  of,
  Subject,
  tap,
  timer,
  type Subscriber,
} from 'rxjs';
import { idle } from './idle';

/** A frame, for the panel whose turn it was to paint in. */
export const TURN_MS = 16;
/** A turn waits for a frame with this much time to spare, but only for so long. */
const ROOM_MS = 4;
export const PATIENCE_MS = 70;
/** Long enough for the answer to a click or a key to be painted. */
export const INPUT_MS = 70;

/**
 * Lets the panels that can wait paint one at a time, when the browser has room. So they share no frame, keep
 * out of the way of input, and paint less often on a busy machine.
 */
@Injectable({ providedIn: 'root' })
export class PaintScheduler {
  private readonly waiting = new Subject<Subscriber<void>>();
  private inputAt = -Infinity;

  /** Emits once, after those who asked earlier. */
  readonly nextTurn = new Observable<void>((subscriber) => this.waiting.next(subscriber));

  constructor() {
    const page = inject(DOCUMENT);
    const inputs = ['pointerdown', 'pointerup', 'keydown'].map((type) =>
      fromEvent(page, type, { capture: true }).pipe(tap(() => (this.inputAt = asyncScheduler.now()))),
    );
    merge(...inputs, this.waiting.pipe(concatMap((waiter) => (waiter.closed ? EMPTY : this.serve(waiter)))))
      .pipe(takeUntilDestroyed())
      .subscribe();
  }

  /** Input delays a turn only once, so typing cannot stop a panel. */
  private serve(waiter: Subscriber<void>): Observable<unknown> {
    return idle(PATIENCE_MS, ROOM_MS).pipe(
      concatMap(() => {
        // The device's clock can be set back.
        const wait = Math.min(INPUT_MS, this.inputAt + INPUT_MS - asyncScheduler.now());
        return wait > 0 ? timer(wait) : of(0);
      }),
      tap(() => {
        waiter.next();
        waiter.complete();
      }),
      concatMap(() => timer(TURN_MS)),
    );
  }
}
