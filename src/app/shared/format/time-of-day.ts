import { Pipe, type PipeTransform } from '@angular/core';

const FORMAT = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });

/** Local time as HH:MM:SS, without the weight of Angular's date formatting. */
@Pipe({ name: 'timeOfDay' })
export class TimeOfDay implements PipeTransform {
  transform(epochMs: number): string {
    return FORMAT.format(epochMs);
  }
}
