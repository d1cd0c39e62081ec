import { map, type Observable, toArray } from 'rxjs';
import { type Pager, pagesBack } from '../../state/trading/pages';
import { type Column, csvHeading, csvLines, type Dialect } from './csv';

/** Every page as one CSV file, newest first. It emits only when whole, so a failure saves no part of one. */
export function exportHistory<Row>(
  pager: Pager<Row>,
  columns: readonly Column<Row>[],
  dialect: Dialect,
): Observable<Blob> {
  return pagesBack(pager).pipe(
    map((rows) => new Blob([csvLines(columns, rows, dialect)])),
    toArray(),
    map((parts) => new Blob([csvHeading(columns, dialect), ...parts], { type: 'text/csv;charset=utf-8' })),
  );
}
