const UNITS = ['', 'k', 'M', 'B', 'T', 'Q'];

/**
 * A figure in about `digits` digits and at most `places` decimals, for a narrow cell. It is for drawing: the
 * exact one goes in the cell's description. What is not zero never reads as zero.
 */
export function abbreviate(value: number, digits: number, places: number): string {
  if (value < 0) return `-${abbreviate(-value, digits, places)}`;
  if (value === 0) return '0';
  if (value >= 1000 ** UNITS.length) return `>999${UNITS.at(-1)}`;
  const thousands = value < 10 ** Math.min(digits, 5) ? 0 : Math.floor(Math.log10(value) / 3);
  const scaled = value / 1000 ** thousands;
  const room = Math.max(0, (thousands ? Math.min(digits, 4) : digits) - Math.floor(scaled).toString().length);
  const decimals = thousands ? room : Math.min(places, room);
  const text = scaled.toFixed(decimals);
  if (Number(text) > 0) return text + (UNITS[thousands] ?? '');
  return `<${(10 ** -decimals).toFixed(decimals).replace(/^0/, '')}`;
}
