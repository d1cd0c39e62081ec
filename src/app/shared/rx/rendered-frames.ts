import { ApplicationRef, inject, InjectionToken } from '@angular/core';
import { animationFrames, share, tap, type Observable } from 'rxjs';

/**
 * Animation frames that are rendered before they are painted. Left alone, Angular renders a signal that was
 * set in a frame only after that frame's paint, so it is seen a whole frame late.
 */
export const RENDERED_FRAMES = new InjectionToken<Observable<unknown>>('RENDERED_FRAMES', {
  factory: () => {
    const app = inject(ApplicationRef);
    const render = (): void => {
      if (!app.destroyed) app.tick();
    };
    // The microtask runs once every subscriber has had the frame.
    return animationFrames().pipe(
      tap(() => queueMicrotask(render)),
      share(),
    );
  },
});
