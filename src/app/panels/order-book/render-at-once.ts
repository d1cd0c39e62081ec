import type { ApplicationRef } from '@angular/core';
import { tap, type MonoTypeOperatorFunction } from 'rxjs';

/**
 * Renders as soon as a value has been delivered. A signal set in an animation frame is otherwise rendered
 * after that frame's paint, and so is seen a whole frame late.
 */
export function renderAtOnce<T>(app: ApplicationRef): MonoTypeOperatorFunction<T> {
  return tap(() =>
    queueMicrotask(() => {
      if (!app.destroyed) app.tick();
    }),
  );
}
