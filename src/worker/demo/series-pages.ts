import type { SeriesRow, SeriesWrite } from '../../exchange/ports/journal';
import type { Database, Writing } from './database';

// IndexedDB's cost is per record, and a first start saves tens of thousands of rows while orders wait behind
// them. So a series is stored in pages, each under the key of its last row.
export const PAGE_ROWS = 128;

export async function readSeries(database: Database, market: string, name: string): Promise<SeriesRow[]> {
  return (await database.getAll('series', pagesFrom(market, name, -Infinity))).flat();
}

/** Different series are written side by side, and the writes to each in their order. */
export async function writeSeries(writing: Writing, writes: readonly SeriesWrite[]): Promise<void> {
  const latest = new Map<string, Promise<void>>();
  for (const write of writes) {
    const series = `${write.market} ${write.name}`;
    const written = (latest.get(series) ?? Promise.resolve())
      .then(() => putRows(writing, write))
      .then(() => dropOldRows(writing, write));
    latest.set(series, written);
  }
  await Promise.all(latest.values());
}

async function putRows(writing: Writing, { market, name, rows }: SeriesWrite): Promise<void> {
  if (rows.length === 0) return;
  const store = writing.objectStore('series');
  const touched = pagesFrom(market, name, Math.min(...rows.map(([key]) => key)));
  const [pages] = await Promise.all([store.getAll(touched), store.delete(touched)]);
  const merged = [...new Map([...pages.flat(), ...rows])].sort(([a], [b]) => a - b);
  const puts: Promise<unknown>[] = [];
  for (let start = 0; start < merged.length; start += PAGE_ROWS)
    puts.push(putPage(writing, market, name, merged.slice(start, start + PAGE_ROWS)));
  await Promise.all(puts);
}

async function dropOldRows(writing: Writing, { market, name, keepFrom }: SeriesWrite): Promise<void> {
  const store = writing.objectStore('series');
  const [oldest = []] = await Promise.all([
    store.get(pagesFrom(market, name, keepFrom)),
    store.delete(IDBKeyRange.bound([market, name], [market, name, keepFrom], false, true)),
  ]);
  const kept = oldest.filter(([key]) => key >= keepFrom);
  if (kept.length < oldest.length) await putPage(writing, market, name, kept);
}

async function putPage(writing: Writing, market: string, name: string, page: SeriesRow[]): Promise<void> {
  const last = page.at(-1);
  if (last) await writing.objectStore('series').put(page, [market, name, last[0]]);
}

/** The pages that hold this key or a later one. */
function pagesFrom(market: string, name: string, key: number): IDBKeyRange {
  return IDBKeyRange.bound([market, name, key], [market, name, Infinity]);
}
