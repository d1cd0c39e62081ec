import type { RecordingSummary } from '../../../protocol/worker-replay';
import { DAY_MS, formatDate, formatTime, LOCAL_ZONE, timesReading, type Zone } from './replay-time';

type Span = Pick<RecordingSummary, 'start' | 'end'>;

/** One thing that a typed time may mean. A time that the clocks skipped is where it would have been. */
interface Reading {
  readonly time: number;
  readonly skipped: boolean;
}

const TYPED_TIME =
  /^(?:(\d{4}-\d\d-\d\d)[ T]+)?([01]?\d|2[0-3])[:.]([0-5]\d)(?:[:.]([0-5]\d)(?:[.,](\d{1,3}))?)?(?:\s*([ap])\.? ?m\.?(?!\p{L}))?(?: *([\p{L}+−-].*))?$/iu;
const TYPED_OFFSET = /^(?:Z|UTC|GMT)?(?:([+−-])(\d\d?)(?::?(\d\d))?)?$/i;

/** A time this recent is meant, though it was yesterday and today has it too. */
const LAST_NIGHT_MS = DAY_MS / 4;

/** Reads a typed time, which may have a date before it, and am or pm and a zone's name or offset after it. */
export function parseTime(
  text: string,
  span: Span,
  playhead: number,
  zone = LOCAL_ZONE,
): { time: number } | { fault: string } {
  const [, date, typedHours, minutes, seconds = '00', fraction = '', half, suffix] =
    TYPED_TIME.exec(text.trim()) ?? [];
  const hours = half ? hoursOfDay(Number(typedHours), half) : typedHours;
  const example = formatTime(span.start, zone).slice(0, 8);
  if (!hours || !minutes) return { fault: `Type a time such as ${example}.` };
  const timeOfDay = `${hours.padStart(2, '0')}:${minutes}:${seconds}.${fraction.padEnd(3, '0')}`;
  const today = Date.parse(formatDate(playhead, zone));
  const days = date ? [Date.parse(date)] : [today - DAY_MS, today, today + DAY_MS];
  const walls = days.map((day) => day + Date.parse(`1970-01-01T${timeOfDay}Z`)).filter(Number.isFinite);
  // The second in which a recording starts counts as part of it.
  const earliest = span.start - (span.start % 1000);
  const readings = walls
    .flatMap((wall) => readingsOf(wall, suffix, zone))
    .filter(({ time }) => time >= earliest && time <= span.end);

  const meant = likeliest(readings, playhead, zone);
  if (!meant && suffix !== undefined && !isZoneOf(span, suffix, zone))
    return { fault: `“${suffix}” is not understood. Type a time such as ${example}, or ${example} UTC.` };
  if (!meant) return { fault: `The recording runs from ${describeSpan(span, zone)}.` };
  if (!meant.skipped) return { time: Math.max(meant.time, span.start) };
  const day = formatDate(meant.time, zone);
  return { fault: `There was no ${timeOfDay.slice(0, 5)} on ${day}: the clocks went forward past it.` };
}

/** @param half The "a" of am or the "p" of pm. */
function hoursOfDay(hours: number, half: string): string | undefined {
  return hours > 12 ? undefined : String((hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0));
}

function isZoneOf({ start, end }: Span, suffix: string, zone: Zone): boolean {
  return (
    TYPED_OFFSET.test(suffix) ||
    [start, end].some((time) => zone.nameAt(time).toUpperCase() === suffix.toUpperCase())
  );
}

function readingsOf(wall: number, suffix: string | undefined, zone: Zone): Reading[] {
  const times = timesReading(wall, zone);
  if (suffix === undefined && times.length === 0)
    return [{ time: wall - zone.offsetAt(wall - DAY_MS), skipped: true }];
  return (suffix === undefined ? times : timesIn(suffix, wall, zone)).map((time) => ({
    time,
    skipped: false,
  }));
}

function timesIn(suffix: string, wall: number, zone: Zone): number[] {
  const [isOffset, sign, hours = '0', minutes = '0'] = TYPED_OFFSET.exec(suffix) ?? [];
  if (isOffset) return [wall - (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * 60_000];
  return timesReading(wall, zone).filter((time) => zone.nameAt(time).toUpperCase() === suffix.toUpperCase());
}

/**
 * Going back costs the practice account, so the next such time wins unless the last is both nearer and plainly
 * meant: on this side of the clocks' change in an hour that comes twice, and otherwise today or last night.
 */
function likeliest(readings: readonly Reading[], playhead: number, zone: Zone): Reading | undefined {
  const inOrder = readings.toSorted((a, b) => a.time - b.time);
  const last = inOrder.findLast(({ time }) => time < playhead);
  const next = inOrder.find(({ time }) => time >= playhead);
  if (!last || !next || next.time - playhead <= playhead - last.time) return next ?? last;
  const day = formatDate(last.time, zone);
  const isMeant =
    day === formatDate(next.time, zone)
      ? zone.offsetAt(last.time) === zone.offsetAt(playhead)
      : day === formatDate(playhead, zone) || playhead - last.time <= LAST_NIGHT_MS;
  return isMeant ? last : next;
}

function describeSpan({ start, end }: Span, zone: Zone): string {
  const changes = zone.offsetAt(start) !== zone.offsetAt(end);
  const describe = (time: number): string =>
    `${formatDate(time, zone)} ${formatTime(time, zone)}${changes ? ` ${zone.nameAt(time)}` : ''}`;
  return `${describe(start)} to ${describe(end)}`;
}
