import { Pipe, type PipeTransform } from '@angular/core';
import { dateAndTime, timeOfDay } from '../../shared/format/time';

/** A session's tables show the time of day, and the history the date too. */
export type TimeStyle = 'time' | 'date';

@Pipe({ name: 'orderTime', pure: false })
export class OrderTime implements PipeTransform {
  transform(epochMs: number, style: TimeStyle): string {
    return style === 'date' ? dateAndTime(epochMs) : timeOfDay(epochMs);
  }
}
