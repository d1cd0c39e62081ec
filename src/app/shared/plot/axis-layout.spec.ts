import { axisLabels, LABEL_HEIGHT } from './axis-layout';
import { stack } from './stack';

describe('stacking labels', () => {
  const places = (...ys) =>
    stack(
      ys.map((y) => ({ y })),
      20,
      { from: 0, to: 100 },
    ).map(({ at }) => at);

  it('leaves alone those that have room, and parts close ones evenly', () => {
    expect(places(80, 20)).toEqual([80, 20]);
    expect(places(52, 48, 50)).toEqual([70, 30, 50]);
  });

  it('keeps far ones in order at the edge, and leaves out the last when it is full', () => {
    expect(places(-5, -900, 400)).toEqual([30, 10, 90]);
    expect(places(1, 2, 3, 4, 5, 0)).toEqual([10, 30, 50, 70, 90]);
  });
});

describe('the labels of a price axis', () => {
  const scale = { top: 110, bottom: 90, width: 500, height: 400 };
  const marks = (tone, ...prices) => prices.map((price) => ({ price: String(price), tone }));
  const quotes = marks('last', 100);

  it('make way for the last price, each on its own side of it', () => {
    const labels = axisLabels({ quotes, own: marks('own', 100.01, 99.99, 99.99, 105, 200) }, scale, '0.01');
    expect(labels.map(({ text, at }) => `${text} ${at}`)).toEqual([
      '100.00 200',
      '100.01 183',
      '105.00 100',
      '99.99 217',
    ]);
  });

  it('never cover each other, however many are close', () => {
    const own = marks('own', ...Array.from({ length: 40 }, (_, index) => 99 + index / 16));
    for (const best of [quotes, marks('best', 100.01, 100), marks('best', 109.99, 99.5)]) {
      const labels = axisLabels({ quotes: best, own, cursor: marks('cursor', 100)[0] }, scale, '0.01');
      const heights = labels.map(({ at }) => at).sort((a, b) => a - b);
      expect(heights.slice(1).filter((at, index) => at - heights[index] < LABEL_HEIGHT)).toEqual([]);
      expect(labels.filter(({ tone }) => tone !== 'own').length).toBe(best.length + 1);
    }
  });
});
