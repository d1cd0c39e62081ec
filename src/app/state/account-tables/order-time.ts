import { Pipe, type PipeTransform } from '@angular/core';
import { dateAndTime } from '../../shared/format/date-and-time';
import { TimeOfDay } from '../../shared/format/time-of-day';

/** A session's tables show the time of day, and the history the date too. */
export type TimeStyle = 'time' | 'date';

@Pipe({ name: 'orderTime' })
export class OrderTime implements PipeTransform {
  private readonly timeOfDay = new TimeOfDay();

  transform(epochMs: number, style: TimeStyle): string {
    return style === 'date' ? dateAndTime(epochMs) : this.timeOfDay.transform(epochMs);
  }
}
