import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  signal,
  viewChild,
  viewChildren,
} from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';
import { fitSize, type FittedSize } from '../../shared/format/compact';
import { formatAmount, percentChange, placesOf } from '../../shared/format/format';
import { daySpan } from '../../state/market-data/day-span';
import { Tickers } from '../../state/market-data/tickers';

const LARGE_VOLUME = Dec.of(1000);
const VOLUME_ROOM = 13;
/** Short of 1, which a box at a fraction of a pixel may never reach. */
const WHOLE = 0.98;

interface DayFigure {
  readonly label: string;
  readonly text: string | null | undefined;
  readonly tone?: string;
  readonly exact?: string;
}

/** A market's last price and its day. Figures that the bar has no room for show when it is pressed. */
@Component({
  selector: 'tb-day-figures',
  template: `
    <div #figures class="figures" [class.open]="open()" [class.muted]="!current()">
      @for (group of groups(); track $index) {
        <dl #figureGroup>
          @for (figure of group; track $index) {
            <div>
              <dt>{{ figure.label }}</dt>
              <dd [class]="figure.tone ?? ''">{{ figure.text ?? '–' }}</dd>
            </div>
          }
        </dl>
      }
    </div>
    <button
      type="button"
      aria-label="All figures"
      [attr.data-exact]="exact()"
      [attr.title]="span()?.description"
      [attr.aria-expanded]="open()"
      (click)="open.set(!open())"
      (blur)="open.set(false)"
      (keydown.escape)="open.set(false)"
    >
      <svg viewBox="0 0 8 8" aria-hidden="true"><path d="m1 2.5 3 3 3-3" /></svg>
    </button>
  `,
  styleUrl: './day-figures.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DayFigures {
  readonly market = input.required<Market>();

  private readonly box = viewChild.required<ElementRef<HTMLElement>>('figures');
  private readonly groupElements = viewChildren<ElementRef<HTMLElement>>('figureGroup');
  private readonly tickers = inject(Tickers);
  private readonly ticker = computed(() => this.tickers.byMarket().get(this.market().id));

  protected readonly open = signal(false);
  protected readonly current = computed(() => this.ticker()?.status === 'live');
  protected readonly span = computed(() => {
    const ticker = this.ticker();
    return ticker && daySpan(ticker);
  });

  /** The figures of a group are shown together or not at all. */
  protected readonly groups = computed((): DayFigure[][] => {
    const { last = null, open = null, high, low, volume } = this.ticker() ?? {};
    const { base, tickSize, lotSize } = this.market();
    const span = this.span()?.label;
    // No span is claimed before the ticker has come.
    const labelOf = (name: string): string => (span ? `${span} ${name.toLowerCase()}` : name);
    const change = percentChange(open, last);
    return [
      [{ label: 'Last', text: last && formatAmount(last, tickSize) }],
      [{ label: labelOf('Change'), text: change?.text, tone: this.current() ? change?.tone : undefined }],
      [
        {
          label: `${labelOf('Volume')} (${base})`,
          text: undefined,
          ...(volume && fitVolume(volume, lotSize)),
        },
      ],
      [
        { label: labelOf('High'), text: high && formatAmount(high, tickSize) },
        { label: labelOf('Low'), text: low && formatAmount(low, tickSize) },
      ],
    ];
  });

  /** The button lies over the figures, so it is what is pointed at. */
  protected readonly exact = computed(() => {
    const compact = this.groups()
      .flat()
      .find(({ exact }) => exact);
    return compact && `${compact.label} ${compact.exact}`;
  });

  constructor() {
    // Groups that have no room wrap out of the box. They are hidden there too, but keep their place.
    afterRenderEffect((onCleanup) => {
      const observer = new IntersectionObserver(
        (entries) => {
          for (const { target, intersectionRatio } of entries)
            target.classList.toggle('spare', intersectionRatio < WHOLE);
        },
        { root: this.box().nativeElement, threshold: WHOLE },
      );
      for (const { nativeElement } of this.groupElements()) observer.observe(nativeElement);
      onCleanup(() => observer.disconnect());
    });
  }
}

/** The eighth decimal of a large volume says nothing, and takes the room of another figure. */
function fitVolume(volume: string, lotSize: string): FittedSize {
  const amount = Dec.parse(volume);
  if (amount.lessThan(LARGE_VOLUME)) return { text: formatAmount(volume, lotSize) };
  return fitSize(amount.toFixed(Math.min(2, placesOf(lotSize))), VOLUME_ROOM);
}
