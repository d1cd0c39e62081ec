/** Beyond ASCII, a character may be twice as wide, as Chinese ones are. */
function widthOf(text: string): number {
  return text.replace(/\P{ASCII}/gu, '..').length;
}

/** The width of a column that shows the longest of these markets' ids whole. */
export function marketColumnWidth(rows: readonly { readonly market: string }[]): string {
  const longest = rows.reduce((most, { market }) => Math.max(most, widthOf(market)), 'Market'.length);
  // Capitals are wider than the digit that `ch` measures.
  return `calc(${longest} * 1.1ch + 16px)`;
}
