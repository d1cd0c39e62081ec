import { FLASH_MS, Flashes } from './flashes';

/** Each row as "price:size". */
const rows = (...levels) => levels.map((level) => level.split(':')).map(([price, size]) => ({ price, size }));

describe('Flashes', () => {
  let flashes;

  beforeEach(() => {
    flashes = new Flashes();
    flashes.advance(rows('10:1', '9:1', '8:1'), 0);
  });

  it('lights a changed row, and fades it once however often it is drawn', () => {
    const shown = rows('10:2', '9:1');
    expect(flashes.advance(shown, 0)).toEqual([1, 0]);
    expect(flashes.advance(shown, FLASH_MS / 2)).toEqual([0.5, 0]);
    expect(flashes.advance(shown, FLASH_MS)).toEqual([0, 0]);
  });

  it('does not light a level that only moved into view', () => {
    expect(flashes.advance(rows('9:2', '8:1', '7:1'), 0)).toEqual([1, 0, 0]);
  });

  it('lets a flash finish before a busy row starts another', () => {
    const strengths = [0, FLASH_MS / 2, FLASH_MS].flatMap((now) => flashes.advance(rows(`10:${now}`), now));
    expect(strengths).toEqual([1, 0.5, 1]);
  });
});
