import { cold } from 'jasmine-marbles';
import { inVirtualTime } from '../../testing/marbles';
import { atLeast, mergePrints, unusuallyLarge } from './prints';
import { parseSizes, readSize } from './tape-options';
import { toTones } from './trade-tones';

const print = (size, price = '100', side = 'buy', time = 1) => ({ id: '1', time, side, size, price });

describe('prints', () => {
  it('merge into an exact size at the furthest price', () => {
    expect(mergePrints([print('0.1'), print('0.2', '101')])).toEqual([{ ...print('0.3', '101'), count: 2 }]);
  });

  it('stay apart at another time, on another side, or at a better price', () => {
    for (const other of [print('1', '100', 'buy', 2), print('1', '100', 'sell'), print('1', '99')])
      expect(mergePrints([print('1'), other]).length).toBe(2);
  });

  it('are filtered exactly, even past the digits of a float', () => {
    const sizes = ['9007199254740992.5', '9007199254740993', '9007199254740993.0'];
    expect(sizes.map((size) => atLeast('9007199254740993')(print(size)))).toEqual([false, true, true]);
  });

  it('are large only beside smaller ones', () => {
    const even = Array.from({ length: 99 }, () => print('2'));
    const isLarge = unusuallyLarge([print('50'), ...even]);
    expect([isLarge(print('50')), isLarge(print('2'))]).toEqual([true, false]);
    expect(unusuallyLarge([print('1')])(print('50'))).toBeFalse();
  });
});

describe("the tape's sizes", () => {
  it('take either decimal mark, and never guess', () => {
    expect(readSize('0,5')).toEqual({ size: '0.5' });
    expect(readSize('1,250')).toEqual({ fault: 'That is ambiguous. Write 1250 or 1.25.' });
  });

  it('are refused when a stored layout has them damaged', () => {
    for (const value of [7, [null], [{ market: 'm', least: 1, large: '' }]])
      expect(parseSizes(value)).toBeUndefined();
  });
});

describe("the tape's sound", () => {
  it('is the first of a burst, by side, and longer for a large trade', () => {
    inVirtualTime(() => {
      // prettier-ignore
      const [batches, tones] = [
        'e b 100ms b 200ms s',
        '- h 100ms - 200ms l',
      ];
      const prints = cold(batches, { e: [], b: [print('1')], s: [print('1'), print('9', '99', 'sell')] });
      expect(prints.pipe(toTones(atLeast('5')))).toBeObservable(
        cold(tones, {
          h: jasmine.objectContaining({ hertz: 880, seconds: 0.08 }),
          l: jasmine.objectContaining({ hertz: 440, seconds: 0.4 }),
        }),
      );
    });
  });
});
