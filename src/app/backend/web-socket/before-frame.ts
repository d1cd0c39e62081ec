import { animationFrames, concatMap, NEVER, race, take, timer, type Observable } from 'rxjs';

/** How long after one frame starts a batch leaves for the next. The rest is for the page to apply it in. */
export const LEAD_MS = 12;
/** A hidden tab has no frames, and nor do some browsers' workers. */
export const FRAMELESS_MS = 25;

/** Emits once, late in the next frame. One batch a frame costs the page least, and then it is freshest. */
export function beforeFrame(): Observable<unknown> {
  const frames = typeof requestAnimationFrame === 'function' ? animationFrames() : NEVER;
  const led = frames.pipe(
    take(1),
    concatMap(({ timestamp }) => timer(Math.max(0, timestamp + LEAD_MS - performance.now()))),
  );
  return race(led, timer(FRAMELESS_MS));
}
