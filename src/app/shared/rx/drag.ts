import { type Observable, filter, fromEvent, map, merge, takeWhile, tap } from 'rxjs';

export type DragStep =
  { readonly type: 'move' | 'commit'; readonly event: PointerEvent } | { readonly type: 'abort' };

/** What can happen while a pointer is held. */
export interface DragSources {
  readonly moves$: Observable<PointerEvent>;
  readonly releases$: Observable<PointerEvent>;
  readonly aborts$: Observable<unknown>;
}

/** The moves of one pointer, then exactly one commit or abort. */
export function dragSteps(pointerId: number, sources: DragSources): Observable<DragStep> {
  const steps = (type: 'move' | 'commit', events$: Observable<PointerEvent>): Observable<DragStep> =>
    events$.pipe(
      filter((event) => event.pointerId === pointerId),
      map((event) => ({ type, event })),
    );

  return merge(
    steps('move', sources.moves$),
    steps('commit', sources.releases$),
    sources.aborts$.pipe(map((): DragStep => ({ type: 'abort' }))),
  ).pipe(takeWhile((step) => step.type === 'move', true));
}

/**
 * Follows the pointer that went `down` anywhere in the window. Releasing it commits; Escape, a
 * cancelled pointer or the window losing focus aborts. A plain click is a commit with no moves.
 */
export function drag(down: PointerEvent): Observable<DragStep> {
  // Capturing, so that an element which stops an event's propagation cannot leave a drag hanging.
  const on = <E extends Event>(name: string): Observable<E> => fromEvent<E>(window, name, { capture: true });

  const escapes$ = on<KeyboardEvent>('keydown').pipe(
    filter((event) => event.key === 'Escape'),
    // This Escape is spent on the drag, and must not also close or cancel something else.
    tap((event) => {
      event.preventDefault();
      event.stopPropagation();
    }),
  );
  const cancels$ = on<PointerEvent>('pointercancel').pipe(
    filter((event) => event.pointerId === down.pointerId),
  );

  return dragSteps(down.pointerId, {
    moves$: on('pointermove'),
    releases$: on('pointerup'),
    aborts$: merge(escapes$, cancels$, fromEvent(window, 'blur')),
  });
}
