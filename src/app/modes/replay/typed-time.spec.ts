import { localeOverride } from '../../shared/format/locale';
import { formatDate, formatTime } from './replay-time';
import { parseTime } from './typed-time';

describe('a typed replay time', () => {
  const at = (text) => Date.parse(text);
  const span = { start: at('2024-08-08T23:54:13.937'), end: at('2024-08-09T00:05:04.500') };
  const parse = (text) => parseTime(text, span, span.start);

  it('reads back what is shown', () => {
    expect(parse(formatTime(span.end))).toEqual({ time: span.end });
    expect(parse(`${formatDate(span.start)} ${formatTime(span.start)}`)).toEqual({ time: span.start });
  });

  it('is shown and read with the locale’s decimal mark', () => {
    localeOverride.set('de-DE');
    const shown = formatTime(span.end);
    localeOverride.set('');
    expect([shown, parse(shown)]).toEqual(['00:05:04,500', { time: span.end }]);
  });

  it('finds the day in a recording that crosses midnight', () => {
    expect(parse('23:58')).toEqual({ time: at('2024-08-08T23:58:00') });
    expect(parse(' 0:01:02,5 ')).toEqual({ time: at('2024-08-09T00:01:02.500') });
  });

  it('reads am and pm', () => {
    for (const text of ['11:58 pm', '11:58PM', '11:58:00 p.m.', '2024-08-08 11:58\u202fPM'])
      expect(parse(text)).toEqual({ time: at('2024-08-08T23:58:00') });
    expect(parse('12:03 am')).toEqual({ time: at('2024-08-09T00:03:00') });
    expect(parse('12:03 pm').fault).toContain('The recording runs from');
    expect(parse('23:58 am').fault).toContain('Type a time such as');
  });

  it('does not blame the time for a word after it', () => {
    expect(parse('23:58 amber').fault).toContain('“amber” is not understood');
  });

  it('takes the first second for the start', () => {
    expect(parse('23:54:13')).toEqual({ time: span.start });
  });

  it('says what to type, or when the recording runs', () => {
    expect(parse('25:00')).toEqual({ fault: 'Type a time such as 23:54:13.' });
    for (const text of ['12:00', '2024-08-09 23:58', '2024-13-45 23:58']) {
      expect(parse(text)).toEqual({
        fault: 'The recording runs from 2024-08-08 23:54:13.937 to 2024-08-09 00:05:04.500.',
      });
    }
  });
});

describe('a typed replay time in New York', () => {
  const HOUR = 3_600_000;
  const isSummer = (time) =>
    time >= Date.parse('2025-03-09T07:00Z') && time < Date.parse('2025-11-02T06:00Z');
  const zone = {
    offsetAt: (time) => (isSummer(time) ? -4 : -5) * HOUR,
    nameAt: (time) => (isSummer(time) ? 'EDT' : 'EST'),
  };
  const at = (text) => Date.parse(`2025-${text.replace(' EDT', '-04:00').replace(' EST', '-05:00')}`);
  const spanOf = (start, end) => ({ start: at(start), end: at(end) });
  const autumn = spanOf('10-31T12:00 EDT', '11-04T12:00 EST');
  const spring = spanOf('03-07T12:00 EST', '03-11T12:00 EDT');

  for (const [span, playhead, typed, meant] of [
    [autumn, '11-02T01:10 EST', '01:30', '11-02T01:30 EST'],
    [autumn, '11-02T01:05 EST', '01:55', '11-02T01:55 EST'],
    [autumn, '11-02T01:30 EST', '01:10', '11-02T01:10 EST'],
    [autumn, '11-02T01:10 EST', '01:10', '11-02T01:10 EST'],
    [autumn, '11-02T01:10 EST', '2025-11-02 01:30', '11-02T01:30 EST'],
    [autumn, '11-02T01:10 EDT', '01:30', '11-02T01:30 EDT'],
    [autumn, '11-02T01:30 EDT', '01:10', '11-02T01:10 EDT'],
    [autumn, '11-02T01:50 EDT', '01:10', '11-02T01:10 EST'],
    [autumn, '11-02T00:30 EDT', '01:30', '11-02T01:30 EDT'],
    [autumn, '11-02T03:00 EST', '01:30', '11-02T01:30 EST'],
    [autumn, '11-02T03:00 EST', '00:30', '11-02T00:30 EDT'],
    [autumn, '11-02T01:10 EST', '01:30 edt', '11-02T01:30 EDT'],
    [autumn, '11-02T01:10 EST', '01:30 GMT-4', '11-02T01:30 EDT'],
    [autumn, '11-02T01:10 EDT', '01:30-05:00', '11-02T01:30 EST'],
    [autumn, '11-02T01:10 EDT', '06:30 UTC', '11-02T01:30 EST'],
    [autumn, '11-03T23:50 EST', '00:10', '11-04T00:10 EST'],
    [autumn, '11-03T00:10 EST', '23:50', '11-02T23:50 EST'],
    [autumn, '11-03T09:00 EST', '22:00', '11-03T22:00 EST'],
    [autumn, '11-03T10:00 EST', '09:00', '11-03T09:00 EST'],
    [spring, '03-09T01:50 EST', '03:10', '03-09T03:10 EDT'],
    [spring, '03-09T03:10 EDT', '01:50', '03-09T01:50 EST'],
    [spring, '03-09T23:00 EDT', '02:30', '03-10T02:30 EDT'],
  ]) {
    it(`goes from ${playhead} to ${meant} for “${typed}”`, () => {
      expect(parseTime(typed, span, at(playhead), zone)).toEqual({ time: at(meant) });
    });
  }

  it('says that the clocks skipped it, and takes no other day’s for it', () => {
    for (const playhead of ['03-08T23:00 EST', '03-09T01:50 EST', '03-09T04:00 EDT']) {
      expect(parseTime('02:30', spring, at(playhead), zone)).toEqual({
        fault: 'There was no 02:30 on 2025-03-09: the clocks went forward past it.',
      });
    }
  });

  it('keeps to the one of two times that was recorded, and names the zones of the ends', () => {
    const span = spanOf('11-02T01:40 EDT', '11-02T01:20 EST');
    expect(parseTime('01:45', span, at('11-02T01:10 EST'), zone)).toEqual({ time: at('11-02T01:45 EDT') });
    expect(parseTime('01:30', span, span.start, zone)).toEqual({
      fault: 'The recording runs from 2025-11-02 01:40:00.000 EDT to 2025-11-02 01:20:00.000 EST.',
    });
  });
});
