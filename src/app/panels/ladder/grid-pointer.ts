import { endWith, filter, map, merge, type Observable, of } from 'rxjs';
import { drag } from '../../shared/rx/drag';
import { activate, cancel, type LadderCell, drop, type LadderRequest } from './cells';
import { asClick, asDrag, asPan, WOBBLE } from './gestures';
import type { Chip, Rung } from './rungs';

/** A mouse may slide this many rows during a click. The price is still the one it went down on. */
const CLICK_REACH_ROWS = 2.5;

export interface Press {
  readonly down: PointerEvent;
  readonly cell: LadderCell;
  readonly chip?: Chip;
}

export interface GridGeometry {
  readonly rowHeight: number;
  /** Undefined outside the grid. */
  slotAt(point: PointerEvent): number | undefined;
  rungAt(slot: number | undefined): Rung | undefined;
}

export interface Ghost {
  readonly chip: Chip;
  readonly slot?: number;
}

export type PressEffect =
  | { readonly type: 'request'; readonly at: PointerEvent; readonly request: LadderRequest }
  | { readonly type: 'scroll'; readonly rows: number }
  | { readonly type: 'ghost'; readonly ghost?: Ghost };

/** Everything that one press leads to, until the pointer is released or the press is called off. */
export function followPress({ down, cell, chip }: Press, grid: GridGeometry): Observable<PressEffect> {
  const ask = (request: LadderRequest): PressEffect => ({ type: 'request', at: down, request });
  const touch = down.pointerType === 'touch';
  const clicks$ = drag(down).pipe(asClick(down, touch ? WOBBLE : CLICK_REACH_ROWS * grid.rowHeight));

  // Control and a click is the right-click of a one-button mouse.
  const cancelling: LadderRequest = chip
    ? { market: cell.market, type: 'cancel', marks: chip.marks }
    : cancel(cell);
  if (down.button === 2 || down.ctrlKey) return of(ask(cancelling));

  if (chip) {
    const carried$ = drag(down).pipe(
      asDrag(down),
      map((step): PressEffect | undefined => {
        if (step.type === 'abort') return undefined;
        const slot = grid.slotAt(step.event);
        if (step.type === 'move') return { type: 'ghost', ghost: { chip, slot } };
        const request = drop(cell, chip, grid.rungAt(slot));
        // Marked with its release, so that two quick drags from one spot are not taken for a double click.
        return request && { type: 'request', at: step.event, request };
      }),
      filter((effect) => effect !== undefined),
      endWith<PressEffect, [PressEffect]>({ type: 'ghost' }),
    );
    // A finger has no right button, so a tap on an order cancels it.
    return touch ? merge(carried$, clicks$.pipe(map(() => ask(cancelling)))) : carried$;
  }

  const activations$ = clicks$.pipe(map(() => ask(activate(cell, down))));
  if (!touch) return activations$;
  const pans$ = drag(down).pipe(asPan(down, grid.rowHeight));
  return merge(activations$, pans$.pipe(map((rows): PressEffect => ({ type: 'scroll', rows }))));
}
