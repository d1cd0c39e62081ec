import { afterNextRender, DestroyRef, Directive, ElementRef, inject, input } from '@angular/core';

/**
 * Makes a `.data-table` fit the `.scroll-area` around it by giving things up, in the order listed, and only as
 * many as it must. A step hides the column whose heading has that `data-column`, and gives the table the class
 * `without-<step>`, so a step can also be a change of style. Cells are measured, so none is ever cut.
 */
@Directive({ selector: 'table[tbFitColumns]' })
export class FitColumns {
  readonly steps = input.required<readonly string[]>({ alias: 'tbFitColumns' });

  private readonly table = inject<ElementRef<HTMLTableElement>>(ElementRef).nativeElement;
  private applied: string[] = [];

  constructor() {
    const destroyRef = inject(DestroyRef);
    afterNextRender(() => destroyRef.onDestroy(this.watch()));
  }

  /** Fits again when the room changes, when a row comes or goes, or when a figure outgrows the table. */
  private watch(): () => void {
    const area = this.table.closest('.scroll-area') ?? this.table.parentElement ?? this.table;
    const shape = (): string => [area.clientWidth, this.table.offsetWidth, this.table.offsetHeight].join();
    let fitted = '';
    let frame = 0;
    // Changing a size within an observer's own callback is an error.
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        if (area.clientWidth === 0 || shape() === fitted) return;
        this.fit(area);
        fitted = shape();
      });
    });
    observer.observe(area);
    observer.observe(this.table);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
    };
  }

  private fit(area: Element): void {
    const headings = Array.from(this.table.tHead?.rows[0]?.cells ?? []);
    for (const heading of headings) heading.style.width = '';
    this.table.classList.remove(...this.applied.splice(0));
    for (const step of this.steps()) {
      if (this.table.offsetWidth <= area.clientWidth) break;
      const place = headings.findIndex(({ dataset }) => dataset['column'] === step) + 1;
      this.applied.push(`without-${step}`, ...(place ? [`without-column-${place}`] : []));
      this.table.classList.add(...this.applied);
    }
    // From here on the columns keep their widths, rather than shift with every figure.
    const widths = headings.map((heading) => heading.getBoundingClientRect().width);
    headings.forEach((heading, index) => (heading.style.width = `${widths[index] ?? 0}px`));
  }
}
