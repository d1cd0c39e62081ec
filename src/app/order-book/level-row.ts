import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  type ElementRef,
  input,
  output,
  viewChild,
} from '@angular/core';
import type { Dec } from '../../domain/decimal';
import { Figure } from '../ui/figure';
import type { BookRow } from './book-view';

const FLASH_MS = 450;

/** One reused row of the book. Its bar and flash change only transform and opacity, which need no layout. */
@Component({
  selector: 'tr[tbLevelRow]',
  imports: [Figure],
  template: `
    <td>
      <i class="bar" [style.transform]="barTransform()"></i>
      <i class="flash" #flash></i>
      <button type="button" [tabIndex]="tabStop() ? 0 : -1" [attr.aria-description]="ownNote()">
        <tb-figure [value]="row().price" [places]="pricePlaces()" />
      </button>
    </td>
    <td><tb-figure [value]="row().size" [places]="sizePlaces()" /></td>
    <td class="total"><tb-figure [value]="row().total" [places]="sizePlaces()" /></td>
  `,
  styleUrl: './level-row.css',
  host: {
    '[class.own]': 'ownSize()',
    '[attr.title]': 'ownNote()',
    '(pointerdown)': 'press()',
    '(click)': 'choose($event)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LevelRow {
  readonly row = input.required<BookRow>();
  readonly pricePlaces = input.required<number>();
  readonly sizePlaces = input.required<number>();
  readonly ownSize = input<Dec>();
  readonly tabStop = input(false);
  readonly picked = output<string>();

  protected readonly barTransform = computed(() => `scaleX(${this.row().depth.toFixed(3)})`);
  protected readonly ownNote = computed(() => {
    const size = this.ownSize();
    return size ? `Your orders here: ${size.toString()}` : null;
  });

  private readonly flashLayer = viewChild<ElementRef<HTMLElement>>('flash');
  private flash?: Animation;
  private pressedPrice?: string;

  constructor() {
    effect(() => {
      if (this.row().changed) this.playFlash();
    });
  }

  protected press(): void {
    this.pressedPrice = this.row().price;
  }

  /** The row may show another price by the time the button is released. A key press has no `detail`. */
  protected choose(click: MouseEvent): void {
    this.picked.emit((click.detail > 0 ? this.pressedPrice : undefined) ?? this.row().price);
  }

  /** A running flash is left to finish, so a busy level costs two animations a second and does not strobe. */
  private playFlash(): void {
    if (!this.flash) this.flash = this.flashLayer()?.nativeElement.animate({ opacity: [1, 0] }, FLASH_MS);
    else if (this.flash.playState !== 'running') this.flash.play();
  }
}
