import { ChangeDetectionStrategy, Component } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import {
  distinctUntilChanged,
  filter,
  fromEvent,
  interval,
  map,
  merge,
  of,
  startWith,
  switchMap,
  takeWhile,
} from 'rxjs';

/** How often the tip follows a figure that is changing. */
const FOLLOW_MS = 200;

interface Tip {
  readonly text: string;
  readonly left: number;
  readonly top: number;
  /** How far along its own width the tip is anchored, which keeps it inside the window. */
  readonly shift: string;
}

/** Shows the `data-exact` of what is pointed at, tapped or focused: the whole of a figure that is drawn compact. */
@Component({
  selector: 'tb-exact-tip',
  template: `
    @if (tip(); as shown) {
      <div
        role="tooltip"
        [style.left.px]="shown.left"
        [style.top.px]="shown.top"
        [style.translate]="shown.shift"
      >
        {{ shown.text }}
      </div>
    }
  `,
  styles: `
    div {
      position: fixed;
      z-index: 1001;
      padding: 3px 7px;
      border: 1px solid var(--line-strong);
      border-radius: var(--radius-small);
      background: var(--raised-hover);
      box-shadow: 0 2px 8px var(--shadow);
      white-space: nowrap;
      pointer-events: none;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ExactTip {
  private readonly sources = merge(
    fromEvent(document, 'pointerover').pipe(map(({ target }) => figuresAround(target))),
    fromEvent(document, 'focusin').pipe(map(({ target }) => figuresFocusedBy(target))),
    merge(
      fromEvent(document, 'focusout'),
      fromEvent<PointerEvent>(document.documentElement, 'pointerleave').pipe(
        filter(({ pointerType }) => pointerType === 'mouse'),
      ),
      fromEvent<KeyboardEvent>(document, 'keydown').pipe(filter(({ key }) => key === 'Escape')),
    ).pipe(map(() => [])),
  );

  protected readonly tip = toSignal(
    this.sources.pipe(
      switchMap((figures) =>
        figures.length === 0
          ? of(undefined)
          : interval(FOLLOW_MS).pipe(
              startWith(0),
              map(() => tipFor(figures)),
              takeWhile((tip) => tip !== undefined, true),
            ),
      ),
      distinctUntilChanged(),
    ),
  );
}

function figuresAround(target: EventTarget | null): Element[] {
  const figure = target instanceof Element ? target.closest('[data-exact]') : null;
  return figure ? [figure] : [];
}

/** A control in a row stands for the row, so that a table needs no tab stop for each figure. */
function figuresFocusedBy(target: EventTarget | null): Element[] {
  if (!(target instanceof Element)) return [];
  const own = figuresAround(target);
  if (own.length > 0 || !target.matches(':focus-visible:not(input)')) return own;
  const scope = target.closest('tr, [role=row], button, a');
  const row = scope?.closest('tr, [role=row]') ?? scope;
  return Array.from(row?.querySelectorAll('[data-exact]') ?? []);
}

function tipFor(figures: readonly Element[]): Tip | undefined {
  const shown = figures.filter(
    (figure) => figure.hasAttribute('data-exact') && figure.getClientRects().length > 0,
  );
  const box = shown[0]?.getBoundingClientRect();
  if (!box) return undefined;
  const left = box.left + box.width / 2;
  const isAbove = box.top > 32;
  return {
    text: shown.map((figure) => figure.getAttribute('data-exact')).join(' · '),
    left,
    top: isAbove ? box.top - 4 : box.bottom + 4,
    shift: `${(-100 * left) / innerWidth}% ${isAbove ? '-100%' : '0'}`,
  };
}
