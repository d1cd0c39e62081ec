import { availableParallelism, cpus, totalmem } from 'node:os';

const FIGURE = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const COUNT = new Intl.NumberFormat('en');

/** A count is exact, and a measurement is not. */
const figure = (value) => (Number.isInteger(value) ? COUNT : FIGURE).format(value);

export function describeMachine() {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${cpus()[0]?.model ?? 'Unknown CPU'}, ${availableParallelism()} cores, ${memory}, Node ${process.version}`;
}

/** One benchmark's result, with a Markdown table that can go into the docs as it is. */
export function formatResult({ name, description, skipped, rows }) {
  if (skipped) return `${name}: skipped. ${skipped}\n`;
  const table = [['Measure', 'Median', 'Range', 'Runs', 'Target'], ...rows.map(toCells)];
  const widths = table[0].map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const lines = table
    .toSpliced(1, 0, rule)
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  return `${name}: ${description}\n\n${lines.join('\n')}\n`;
}

function toCells({ label, unit, median, min, max, samples, atMost, atLeast, met }) {
  const bounds = [
    ...(atLeast === undefined ? [] : [`at least ${FIGURE.format(atLeast)}`]),
    ...(atMost === undefined ? [] : [`at most ${FIGURE.format(atMost)}`]),
  ];
  return [
    label,
    `${figure(median)} ${unit}`,
    `${figure(min)} to ${figure(max)}`,
    String(samples.length),
    met === undefined ? '' : `${bounds.join(', ')}: ${met ? 'met' : 'MISSED'}`,
  ];
}
