import type { RecordingSummary } from '../../../protocol/worker-replay';

type Span = Pick<RecordingSummary, 'start' | 'end'>;

const TYPED_TIME = /^(?:(\d{4}-\d\d-\d\d)[ T]+)?([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,3}))?)?$/;

/** As YYYY-MM-DD. Like the tape's, these times are local. */
export function formatDate(time: number): string {
  return asLocalIso(time).slice(0, 10);
}

/** As HH:MM:SS.mmm. */
export function formatTime(time: number): string {
  return asLocalIso(time).slice(11, 23);
}

/** Reads a typed time. Without a date it is on the playhead's day, or else on the recording's first or last. */
export function parseTime(text: string, span: Span, playhead: number): { time: number } | { fault: string } {
  const [, date, hours, minutes, seconds = '00', fraction = ''] = TYPED_TIME.exec(text.trim()) ?? [];
  if (!hours || !minutes) return { fault: `Type a time such as ${formatTime(span.start).slice(0, 8)}.` };
  const timeOfDay = `${hours.padStart(2, '0')}:${minutes}:${seconds}.${fraction.padEnd(3, '0')}`;
  const days = date ? [date] : [playhead, span.start, span.end].map(formatDate);
  // The second in which a recording starts counts as part of it.
  const earliest = span.start - (span.start % 1000);
  const time = days
    .map((day) => Date.parse(`${day}T${timeOfDay}`))
    .find((each) => each >= earliest && each <= span.end);
  if (time !== undefined) return { time: Math.max(time, span.start) };
  const ends = [span.start, span.end].map((each) => `${formatDate(each)} ${formatTime(each)}`);
  return { fault: `The recording runs from ${ends.join(' to ')}.` };
}

function asLocalIso(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString();
}
