import { placeLines } from './line-layout';

describe('placing tags', () => {
  const scale = { top: 110, bottom: 90, width: 500, height: 400 };
  const place = (...prices) =>
    placeLines(
      prices.map((price) => ({ key: price, label: 'Buy 1', price })),
      { scale, top: 60, tickSize: '0.01' },
    );

  it('keeps the order of prices that share a pixel', () => {
    expect(place('100', '100.01', '99.99').map(({ tag }) => tag.y)).toEqual([200, 178, 222]);
  });

  it('keeps far ones at the edge, with their prices', () => {
    expect(place('95', '1', '999').map(({ tag, beyond }) => [tag.y, tag.showsPrice, beyond])).toEqual([
      [300, false, undefined],
      [389, true, 'below'],
      [71, true, 'above'],
    ]);
  });
});
