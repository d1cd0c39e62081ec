import type { Locator } from '@playwright/test';
import { trimZeros } from '../../src/domain/decimal';

/** A cell's text, without a number's grouping or the zeros that only line it up with its column. */
export function unpadded(text: string) {
  return /^-?\d+(,\d{3})*(\.\d+)?$/.test(text) ? trimZeros(text.replaceAll(',', '')) : text;
}

/** The named columns of a table's rows, read in one go so that they belong to one frame. A rounded size gives its exact value. */
export async function readRows(table: Locator, columns: string[]) {
  const [headings = [], ...rows] = await table
    .getByRole('row')
    .evaluateAll((found) =>
      found.map((row) =>
        Array.from(row.children, (cell) => cell.getAttribute('data-exact') ?? cell.textContent.trim()),
      ),
    );
  const places = columns.map((name) => headings.findIndex((heading) => heading.startsWith(name)));
  return rows.map((cells) => places.map((place) => unpadded(cells[place] ?? '(no such column)')));
}
