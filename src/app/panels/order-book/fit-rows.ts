const ROOMY = 20;
const TIGHTEST = 15;
const WANTED_ROWS = 10;

export interface RowFit {
  readonly rows: number;
  readonly rowHeight: number;
}

/** Fills one side of the book. Rows are tightened if that shows ten and leaves them legible. */
export function fitRows(height: number): RowFit {
  const needed = Math.floor(height / WANTED_ROWS);
  const rowHeight = needed < TIGHTEST ? ROOMY : Math.min(ROOMY, needed);
  return { rows: Math.max(1, Math.floor(height / rowHeight)), rowHeight };
}
