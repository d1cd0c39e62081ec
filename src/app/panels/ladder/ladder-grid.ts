import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  linkedSignal,
  output,
  untracked,
} from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { endWith, exhaustMap, filter, fromEvent, map, merge, share, startWith, tap } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { injectHostHeight, injectHostWidth } from '../../shared/browser/host-height';
import { COLUMNS, describeCell, type LadderRequest } from './cells';
import { fitColumns } from './columns';
import { wholeRows, withoutDoubleClicks } from './gestures';
import { centreCursor, type Cursor, pressKey } from './grid-keys';
import { followPress, type Ghost, type GridGeometry, type Press } from './grid-pointer';
import { type Focus, LadderRow } from './ladder-row';
import type { Row } from './rows';
import type { Rung } from './rungs';

const ROW_HEIGHT = { mouse: 20, finger: 30 };
const HEADING_HEIGHT = 22;

let gridsMade = 0;

/** The ladder's rows as an ARIA grid, and what pointer, wheel and keyboard ask of them. */
@Component({
  selector: 'tb-ladder-grid',
  imports: [LadderRow],
  templateUrl: './ladder-grid.html',
  styleUrl: './ladder-grid.css',
  host: {
    role: 'grid',
    tabindex: '0',
    'aria-label': 'Prices',
    'aria-description': 'Enter trades or picks up an order, Delete cancels, and Home recentres.',
    '[attr.aria-activedescendant]': 'focus()?.id',
    '[style.--row-height.px]': 'rowHeight',
    '[style.--heading-height.px]': 'headingHeight',
    '[style.--columns]': 'template()',
    '(focus)': 'arrive()',
    '(blur)': 'cursor.set(undefined)',
    '(pointerdown)': 'cursor.set(undefined)',
    '(keydown)': 'key($event)',
    '(contextmenu)': '$event.preventDefault()',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LadderGrid implements GridGeometry {
  /** Inputs change as the rows are drawn, so a gesture that reads them gets what is on screen. */
  readonly market = input.required<Market>();
  readonly rows = input.required<readonly Row[]>();
  readonly volumeIsPartial = input(false);

  readonly requested = output<LadderRequest>();
  /** In rows; positive towards higher prices. */
  readonly scrolled = output<number>();
  readonly recentred = output();

  readonly rowHeight = matchMedia('(pointer: coarse)').matches ? ROW_HEIGHT.finger : ROW_HEIGHT.mouse;
  protected readonly headingHeight = HEADING_HEIGHT;

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly height = injectHostHeight();
  private readonly width = injectHostWidth();
  private readonly id = `ladder-${gridsMade++}`;

  /** How many rows fit. */
  readonly count = computed(() => Math.max(0, Math.floor((this.height() - HEADING_HEIGHT) / this.rowHeight)));

  private readonly priceCharacters = computed(() => this.rows()[0]?.rung.label.length ?? 0);
  protected readonly columns = computed(() => fitColumns(this.width(), this.priceCharacters()));
  protected readonly template = computed(() =>
    Array.from(this.columns().values(), (px) => `${px}px`).join(' '),
  );

  /** Undefined unless the keyboard is in use. A carried order does not outlive its market or the layout. */
  protected readonly cursor = linkedSignal<unknown, Cursor | undefined>({
    source: () => [this.market(), this.count(), this.width()],
    computation: (_, before) => before?.value && centreCursor(this.count()),
  });

  private readonly effects$ = fromEvent<PointerEvent>(this.host, 'pointerdown').pipe(
    map((down) => this.pressOf(down)),
    filter((press) => press !== undefined),
    exhaustMap((press) =>
      followPress(press, this).pipe(startWith({ type: 'down' } as const), endWith({ type: 'up' } as const)),
    ),
    share(),
  );
  private readonly pressing = toSignal(this.effects$.pipe(map(({ type }) => type !== 'up')));
  private readonly dragged = toSignal(
    this.effects$.pipe(map((effect) => (effect.type === 'ghost' ? effect.ghost : undefined))),
  );

  /** Whether the user is in the middle of something, so that the prices must stay where they are. */
  readonly engaged = computed(
    // The panel reads this before the inputs are set, so the cursor is left alone until there are rows.
    () => this.count() > 0 && (this.pressing() === true || this.cursor() !== undefined),
  );

  protected readonly ghost = computed((): Ghost | undefined => {
    const { carrying, slot } = this.cursor() ?? {};
    return carrying ? { chip: carrying.chip, slot } : this.dragged();
  });

  /** Changes with the price under the cursor, and with the user's own orders there. */
  private readonly cursorContext = computed(() => {
    const rung = this.rungAt(this.cursor()?.slot);
    return (
      rung && `${rung.price} ${rung.chips.map(({ size, pending }) => `${size} ${String(pending)}`).join()}`
    );
  });

  /** Its label holds the sizes as they were when the cursor arrived, so a screen reader hears no ticks. */
  protected readonly focus = computed((): Focus | undefined => {
    const cursor = this.cursor();
    const row = cursor && this.cursorContext() ? untracked(this.rows)[cursor.slot] : undefined;
    if (!cursor || !row) return undefined;
    const { column, carrying } = cursor;
    const label = carrying
      ? `Move ${carrying.chip.description} to ${row.rung.label}`
      : describeCell(row, column);
    return { id: `${this.id}-${row.rung.price}-${column}`, column, label };
  });

  constructor() {
    this.effects$
      .pipe(
        filter((effect) => effect.type === 'request'),
        withoutDoubleClicks(),
        takeUntilDestroyed(),
      )
      .subscribe(({ request }) => this.requested.emit(request));

    const pans$ = this.effects$.pipe(
      filter((effect) => effect.type === 'scroll'),
      map(({ rows }) => rows),
    );
    const wheels$ = fromEvent<WheelEvent>(this.host, 'wheel', { passive: false }).pipe(
      // With Control it zooms the page.
      filter(({ ctrlKey }) => !ctrlKey),
      tap((wheel) => wheel.preventDefault()),
      map(({ deltaY, deltaMode }) => -deltaY * ([1 / this.rowHeight, 1, this.count()][deltaMode] ?? 1)),
      wholeRows(),
    );
    merge(pans$, wheels$)
      .pipe(takeUntilDestroyed())
      .subscribe((rows) => this.scrolled.emit(rows));
  }

  slotAt({ clientX, clientY }: PointerEvent): number | undefined {
    const { top, left, right } = this.host.getBoundingClientRect();
    const slot = Math.floor((clientY - top - HEADING_HEIGHT) / this.rowHeight);
    return clientX >= left && clientX < right && this.rungAt(slot) ? slot : undefined;
  }

  rungAt(slot: number | undefined): Rung | undefined {
    return slot === undefined ? undefined : this.rows()[slot]?.rung;
  }

  protected arrive(): void {
    if (this.host.matches(':focus-visible')) this.cursor.set(centreCursor(this.count()));
  }

  protected key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    const rungs = this.rows().map(({ rung }) => rung);
    const grid = { market: this.market(), rungs, columns: [...this.columns().keys()] };
    const outcome = pressKey(event, this.cursor() ?? centreCursor(rungs.length), grid);
    if (!outcome) return;
    event.preventDefault();
    // After a click there is no cursor to be seen, and a key must not act on a cell that nobody chose.
    if (outcome.request && this.cursor()) this.requested.emit(outcome.request);
    this.cursor.set(outcome.cursor);
    if (outcome.scroll) this.scrolled.emit(outcome.scroll);
    if (outcome.recentre) this.recentred.emit();
  }

  /** By the element that was hit rather than by geometry, since that is the one the user saw lit. */
  private pressOf(down: PointerEvent): Press | undefined {
    if (!(down.target instanceof Element) || (down.button !== 0 && down.button !== 2)) return undefined;
    const cell = down.target.closest('[data-column]');
    const column = COLUMNS.find((name) => name === cell?.getAttribute('data-column'));
    const rows: readonly unknown[] = [...this.host.querySelectorAll('tb-ladder-row')];
    const rung = this.rungAt(rows.indexOf(cell?.parentElement));
    if (!column || !rung) return undefined;
    const chip = down.target.closest('[data-chip]')?.getAttribute('data-chip');
    return {
      down,
      cell: { market: this.market(), rung, column },
      chip: chip ? rung.chips[Number(chip)] : undefined,
    };
  }
}
