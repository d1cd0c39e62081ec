import { formatAmount } from '../format/format';
import { yOf, type PriceScale } from './price-scale';
import { stack } from './stack';
import { clamp } from './viewport';

export const LABEL_HEIGHT = 17;
/** Further from its price than this, a label would mislead more than it told. */
const MOST_SHIFT = 2.5 * LABEL_HEIGHT;

/** A price to mark on the axis. */
export interface AxisMark {
  readonly price: string;
  /** The name of a colour token. */
  readonly tone: string;
}

export interface AxisLabel {
  readonly text: string;
  readonly tone: string;
  /** The user's own are outlined, so that the market's stand out. */
  readonly isOwn?: boolean;
  /** The height of its price, and the height that it is drawn at. */
  readonly y: number;
  readonly at: number;
}

export interface AxisMarks {
  /** The last or the best prices. They stay where they are, and everything else gives way. */
  readonly quotes: readonly AxisMark[];
  /** The user's own, the most important first. */
  readonly own: readonly AxisMark[];
  readonly cursor?: AxisMark;
}

/** The labels of a price axis, none of which covers another. */
export function axisLabels(
  { quotes, own, cursor }: AxisMarks,
  scale: PriceScale,
  tickSize: string,
): AxisLabel[] {
  const inView = (marks: readonly AxisMark[]): Omit<AxisLabel, 'at'>[] =>
    marks
      .map(({ price, tone }) => ({ text: formatAmount(price, tickSize), tone, y: yOf(scale, price) }))
      .filter(({ y }) => y >= 0 && y <= scale.height);
  const fixed = stack(inView(quotes), LABEL_HEIGHT, { from: 0, to: scale.height }).sort(
    (a, b) => a.at - b.at,
  );
  const pointed = inView(cursor ? [cursor] : []).flatMap((label) => {
    const [at] = [label.y, ...fixed.flatMap(({ at }) => [at - LABEL_HEIGHT, at + LABEL_HEIGHT])]
      .map((y) => Math.round(clamp(y, { from: LABEL_HEIGHT / 2, to: scale.height - LABEL_HEIGHT / 2 })))
      .filter((y) => isClearOf(fixed, y))
      .sort((a, b) => Math.abs(a - label.y) - Math.abs(b - label.y));
    return at === undefined ? [] : [{ ...label, at }];
  });
  const distinct = inView(
    own.filter(({ price }, index) => own.findIndex((one) => one.price === price) === index),
  );
  const others = [...fixed, undefined]
    .flatMap((below, index) => {
      const above = fixed[index - 1];
      const between = distinct.filter(({ y }) => y > (above?.y ?? -1) && y <= (below?.y ?? Infinity));
      const from = above ? above.at + LABEL_HEIGHT / 2 : 0;
      return stack(between, LABEL_HEIGHT, { from, to: below ? below.at - LABEL_HEIGHT / 2 : scale.height });
    })
    .filter(({ y, at }) => Math.abs(at - y) <= MOST_SHIFT && isClearOf(pointed, at))
    .map((label) => ({ ...label, isOwn: true }));
  return [...fixed, ...others, ...pointed];
}

export function isClearOf(labels: readonly AxisLabel[], y: number): boolean {
  return labels.every(({ at }) => Math.abs(at - y) >= LABEL_HEIGHT);
}
