import { readExpiry } from './expiry';

describe('readExpiry', () => {
  const now = new Date(2020, 0, 31, 12).getTime();

  it('counts a span from the time that it is given', () => {
    expect(['90s', ' 15 M', '1d'].map((text) => readExpiry(text).after(now) - now)).toEqual([
      90_000, 900_000, 86_400_000,
    ]);
  });

  it('takes a time of day that has passed for tomorrow', () => {
    expect(new Date(readExpiry('17:30').after(now))).toEqual(new Date(2020, 0, 31, 17, 30));
    expect(new Date(readExpiry('12:00').after(now))).toEqual(new Date(2020, 1, 1, 12));
  });

  it('reads nothing else', () => {
    expect(['', '15', '0m', '1.5h', '24:00', '9:5'].filter(readExpiry)).toEqual([]);
  });
});
