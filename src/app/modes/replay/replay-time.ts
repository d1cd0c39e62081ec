import { formatTyped } from '../../shared/format/format';
import { locale } from '../../shared/format/locale';

/** A time zone's rules. */
export interface Zone {
  /** How far its clocks are ahead of UTC at a time, in milliseconds. */
  offsetAt(time: number): number;
  /** What its time is called then, such as EST or GMT+1. */
  nameAt(time: number): string;
}

export const DAY_MS = 86_400_000;

/** Like the tape's, a replay's times are local. */
export const LOCAL_ZONE: Zone = {
  offsetAt: (time) => -new Date(time).getTimezoneOffset() * 60_000,
  nameAt: (time) =>
    new Intl.DateTimeFormat(locale(), { timeZoneName: 'short', numberingSystem: 'latn' })
      .formatToParts(time)
      .find(({ type }) => type === 'timeZoneName')?.value ?? '',
};

/** As it is typed: HH:MM:SS.mmm, with the locale's decimal mark. */
export function formatTime(time: number, zone = LOCAL_ZONE): string {
  return formatTyped(wallClock(time, zone).slice(11, 23));
}

/** As it is typed: YYYY-MM-DD. */
export function formatDate(time: number, zone = LOCAL_ZONE): string {
  return wallClock(time, zone).slice(0, 10);
}

/** Every time at which the clocks read `wall`, as if that were UTC: two when they go back, none when forward. */
export function timesReading(wall: number, zone = LOCAL_ZONE): number[] {
  const offsets = new Set([wall - DAY_MS, wall + DAY_MS].map((near) => zone.offsetAt(near)));
  return Array.from(offsets, (offset) => wall - offset).filter((time) => time + zone.offsetAt(time) === wall);
}

/** Whether a time needs its zone's name: its hour comes twice, or the clocks change during the recording. */
export function needsZoneName(time: number, span: { start: number; end: number }): boolean {
  const offset = LOCAL_ZONE.offsetAt(time);
  return (
    [span.start, span.end].some((each) => LOCAL_ZONE.offsetAt(each) !== offset) ||
    timesReading(time + offset).length > 1
  );
}

function wallClock(time: number, zone: Zone): string {
  return new Date(time + zone.offsetAt(time)).toISOString();
}
