const ROOMY = 20;
const TIGHTEST = 15;
const WANTED_ROWS = 10;

export interface RowFit {
  readonly rows: number;
  readonly rowHeight: number;
}

/** Fills one side of the book. Rows are tightened, as far as they stay legible, to show ten. */
export function fitRows(height: number): RowFit {
  const rowHeight = Math.min(ROOMY, Math.max(TIGHTEST, Math.floor(height / WANTED_ROWS)));
  return { rows: Math.max(1, Math.floor(height / rowHeight)), rowHeight };
}
