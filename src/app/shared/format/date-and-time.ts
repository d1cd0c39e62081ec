const FORMAT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });

/** Local time with its date, as "19 Dec 2026, 18:30:00". */
export function dateAndTime(epochMs: number): string {
  return FORMAT.format(epochMs);
}
