// The measures that the canvas shares with the style sheets beside it.

/** Its digits are all one width. */
const FACE = 'Inter Tabular';
export const LEVEL_FONT = `12px '${FACE}', system-ui, sans-serif`;
export const MID_FONT = `600 14px '${FACE}', system-ui, sans-serif`;

/** The `--pad` token, and the least gap between two columns. */
export const PAD = 12;
export const GUTTER = 8;
export const SPREAD_HEIGHT = 28;

/** Capitals and digits stand about nine pixels tall. */
export function baselineIn(rowHeight: number): number {
  return Math.round((rowHeight + 9) / 2) - 1;
}
