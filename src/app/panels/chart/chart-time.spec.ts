import { localeOverride } from '../../shared/format/locale';
import { timeOfDay } from '../../shared/format/time';
import '../../testing/spec-hooks';
import { ChartTime } from './chart-time';

describe('ChartTime', () => {
  it('starts a day at local midnight, and reads as the tape does in any season', () => {
    const [winter, summer] = [new Date(2026, 0, 5).getTime(), new Date(2026, 6, 5, 9, 30, 7).getTime()];
    const time = new ChartTime(1000, winter);
    expect(time.toChart(winter) % 86_400).toBe(0);
    expect(time.label(time.fromChart(time.toChart(summer)))).toContain(timeOfDay(summer));
  });

  it('names a daily candle by its UTC day, as the locale writes it', () => {
    localeOverride.set('de-DE');
    expect(new ChartTime(86_400_000, 0).label(Date.UTC(2026, 0, 5))).toBe('05.01.2026');
  });
});
