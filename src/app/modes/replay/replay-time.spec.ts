import { formatDate, formatTime, parseTime } from './replay-time';

describe('a typed replay time', () => {
  const at = (text) => Date.parse(text);
  const span = { start: at('2024-08-08T23:54:13.937'), end: at('2024-08-09T00:05:04.500') };
  const parse = (text) => parseTime(text, span, span.start);

  it('reads back what is shown', () => {
    expect(parse(formatTime(span.end))).toEqual({ time: span.end });
    expect(parse(`${formatDate(span.start)} ${formatTime(span.start)}`)).toEqual({ time: span.start });
  });

  it('finds the day in a recording that crosses midnight', () => {
    expect(parse('23:58')).toEqual({ time: at('2024-08-08T23:58:00') });
    expect(parse(' 0:01:02,5 ')).toEqual({ time: at('2024-08-09T00:01:02.500') });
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
