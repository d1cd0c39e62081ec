import { CANDLE_INTERVALS } from '../../../domain/candles';
import { timeFormat } from '../../shared/format/time';

type Format = (epochMs: number) => string;

const MINUTE_MS = CANDLE_INTERVALS['1m'];

/** By the chart library's `TickMarkType`: a year, a month, a day, a time, and a time with seconds. */
const TICK_FORMATS: readonly Intl.DateTimeFormatOptions[] = [
  { year: 'numeric' },
  { month: 'short' },
  { day: 'numeric', month: 'short' },
  { hour: '2-digit', minute: '2-digit' },
  { hour: '2-digit', minute: '2-digit', second: '2-digit' },
];

/**
 * The library knows only UTC, so it is given times moved by one fixed offset, which keeps them in order when
 * the clocks change. Labels move them back, and read as the tape does. Daily candles are UTC days.
 */
export class ChartTime {
  private readonly offsetMs: number;
  private readonly tickFormats: readonly Format[];
  private readonly fullFormat: Format;

  /** @param near A time in view, in epoch milliseconds. Its offset puts the date marks at local midnight. */
  constructor(intervalMs: number, near: number) {
    const daily = intervalMs >= CANDLE_INTERVALS['1d'];
    const timeZone = daily ? 'UTC' : undefined;
    const timeStyle = intervalMs < MINUTE_MS ? 'medium' : 'short';
    this.offsetMs = daily ? 0 : -new Date(near).getTimezoneOffset() * MINUTE_MS;
    this.tickFormats = TICK_FORMATS.map((parts) => timeFormat({ ...parts, timeZone }));
    this.fullFormat = timeFormat({
      dateStyle: 'medium',
      timeZone,
      ...(!daily && { timeStyle }),
    });
  }

  toChart(epochMs: number): number {
    return (epochMs + this.offsetMs) / 1000;
  }

  fromChart(seconds: number): number {
    return seconds * 1000 - this.offsetMs;
  }

  label(epochMs: number): string {
    return this.fullFormat(epochMs);
  }

  tickLabel(epochMs: number, tickMarkType: number): string {
    return (this.tickFormats[tickMarkType] ?? this.fullFormat)(epochMs);
  }
}
