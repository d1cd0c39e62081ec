import { yOf, type PriceScale } from './price-scale';

const TAG_HEIGHT = 24;

export interface Placed<Line> {
  readonly line: Line;
  /** Of the tag, which waits at the edge while its price is out of view. */
  readonly tagY: number;
  readonly y: number;
  readonly beyond?: 'above' | 'below';
  /** Tags that would cover each other stand side by side. */
  readonly column: number;
}

/**
 * Earlier lines get the first column. The order is kept, so that focus stays where it is.
 * @param top Tags stay below this height.
 */
export function placeLines<Line extends { readonly price: string }>(
  lines: readonly Line[],
  scale: PriceScale,
  top: number,
): Placed<Line>[] {
  const columns: number[][] = [];
  return lines.map((line) => {
    const y = Math.round(yOf(scale, line.price));
    const tagY = Math.min(scale.height - TAG_HEIGHT / 2, Math.max(top + TAG_HEIGHT / 2, y));
    const free = columns.findIndex((taken) => taken.every((other) => Math.abs(other - tagY) >= TAG_HEIGHT));
    const column = free < 0 ? columns.length : free;
    (columns[column] ??= []).push(tagY);
    return { line, y, tagY, column, beyond: y < 0 ? 'above' : y > scale.height ? 'below' : undefined };
  });
}
