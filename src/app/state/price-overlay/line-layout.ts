import { formatAmount } from '../../shared/format/format';
import { yOf, type PriceScale } from '../../shared/plot/price-scale';
import { capacityOf, stack } from '../../shared/plot/stack';
import type { PriceLine } from './price-lines';

export const TAG_HEIGHT = 22;
const CHARACTER_WIDTH = 6.6;
/** A tag's margin, padding and button, and the cursor's buttons at the plot's other side. */
const TRIMMINGS_WIDTH = 116;

export interface PlacedLine {
  readonly line: PriceLine;
  readonly y: number;
  readonly beyond?: 'above' | 'below';
  /** Absent if there is no room for one. */
  readonly tag?: Tag;
}

interface Tag {
  readonly y: number;
  /** A tag that is not on its line says where that is, if its result leaves room. */
  readonly showsPrice: boolean;
  readonly showsResult: boolean;
}

/**
 * Stacks the tags in one column, in the order of their prices. If they do not all fit, the column's last place
 * is left free to say so. The list's order is kept, so that focus stays where it is.
 * @param top Tags stay below this height.
 * @param heldKey The line that is being moved, which never loses its tag.
 */
export function placeLines(
  lines: readonly PriceLine[],
  { scale, top, tickSize, heldKey }: { scale: PriceScale; top: number; tickSize: string; heldKey?: string },
): PlacedLine[] {
  const placed = lines.map((line) => ({ line, y: yOf(scale, line.price) }));
  const rank = ({ key, result }: PriceLine): number => (key === heldKey ? 0 : result ? 1 : 2);
  const offCentre = (y: number): number => Math.abs(y - scale.height / 2);
  const byImportance = placed.toSorted(
    (a, b) => rank(a.line) - rank(b.line) || offCentre(a.y) - offCentre(b.y),
  );
  const allFit = lines.length <= capacityOf({ from: top, to: scale.height }, TAG_HEIGHT);
  const tags = stack(byImportance, TAG_HEIGHT, { from: top, to: scale.height - (allFit ? 0 : TAG_HEIGHT) });
  const room = (scale.width - TRIMMINGS_WIDTH) / CHARACTER_WIDTH;

  return placed.map(({ line, y: exact }) => {
    const y = Math.round(exact);
    const at = tags.find((tag) => tag.line === line)?.at;
    const beyond = y < 0 ? 'above' : y > scale.height ? 'below' : undefined;
    if (at === undefined) return { line, y, beyond };
    const isAstray = beyond !== undefined || Math.abs(at - y) > TAG_HEIGHT / 2 || line.key === heldKey;
    const fits = (extra: string): boolean => !line.note && `${line.label} ${extra}`.length <= room;
    const result = line.result?.text ?? '';
    const showsResult = fits(result);
    const showsPrice = isAstray && fits(`${formatAmount(line.price, tickSize)} ${showsResult ? result : ''}`);
    return { line, y, beyond, tag: { y: at, showsPrice, showsResult } };
  });
}
