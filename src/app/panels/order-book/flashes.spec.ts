import { FLASH_MS, Flashes } from './flashes';

const rows = (...changes) => changes.map((changed) => ({ changed }));

describe('Flashes', () => {
  it('lights a changed row, and fades it once however often it is drawn', () => {
    const flashes = new Flashes();
    const shown = rows(true, false);
    expect(flashes.advance(shown, 0)).toEqual([1, 0]);
    expect(flashes.advance(shown, FLASH_MS / 2)).toEqual([0.5, 0]);
    expect(flashes.advance(shown, FLASH_MS)).toEqual([0, 0]);
  });

  it('lets a flash finish before a busy row starts another', () => {
    const flashes = new Flashes();
    const strengths = [0, FLASH_MS / 2, FLASH_MS].flatMap((now) => flashes.advance(rows(true), now));
    expect(strengths).toEqual([1, 0.5, 1]);
  });
});
