import { tapeColumns } from './tape-columns';

describe('tapeColumns', () => {
  it('rounds sizes, then gives up the time, then the side', () => {
    const lengths = { priceDigits: 1, pricePlaces: 9, sizeDigits: 9, sizePlaces: 0, merged: false };
    const shown = [400, 280, 220, 190].map((width) => {
      const { price, side, time, writeSize } = tapeColumns(width, lengths);
      return [price >= 84, writeSize('535498403').text, side > 0, time > 0];
    });
    expect(shown).toEqual([
      [true, '535,498,403', true, true],
      [true, '535.5M', true, true],
      [true, '535.5M', true, false],
      [true, '535.5M', false, false],
    ]);
  });
});
