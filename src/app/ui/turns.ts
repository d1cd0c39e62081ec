import { DOCUMENT, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { asyncScheduler, concatMap, defer, fromEvent, merge, of, timer, type Observable } from 'rxjs';

/** Two frames: one for a panel's paint, and one to catch up in. */
export const TURN_MS = 34;
/** Long enough for the answer to a click or a key to be painted. */
export const INPUT_MS = 70;
/** In a workspace of very many panels, some share a turn. */
export const LONGEST_WAIT_MS = 200;

/** Keeps the paints of panels that can wait out of each other's frames, and out of the way of input. */
@Injectable({ providedIn: 'root' })
export class Turns {
  private freeAt = -Infinity;
  private inputAt = -Infinity;

  constructor() {
    const page = inject(DOCUMENT);
    merge(...['pointerdown', 'pointerup', 'keydown'].map((type) => fromEvent(page, type, { capture: true })))
      .pipe(takeUntilDestroyed())
      .subscribe(() => (this.inputAt = asyncScheduler.now()));
  }

  /** Emits once, after those who asked earlier. Input delays a turn only once, so typing cannot stop a panel. */
  readonly next: Observable<unknown> = defer(() => {
    const now = asyncScheduler.now();
    const wait = Math.min(LONGEST_WAIT_MS, Math.max(0, this.freeAt - now));
    this.freeAt = now + wait + TURN_MS;
    return after(wait);
  }).pipe(concatMap(() => after(Math.min(INPUT_MS, this.inputAt + INPUT_MS - asyncScheduler.now()))));
}

function after(ms: number): Observable<unknown> {
  return ms > 0 ? timer(ms) : of(0);
}
