import { seriesChange } from './series-change';

describe('seriesChange', () => {
  const [a, b, c] = [1, 2, 3].map((time) => ({ time }));

  it('updates only the end when it can', () => {
    expect(seriesChange([a, b], [a, b])).toEqual({ type: 'update', points: [] });
    expect(seriesChange([a, b], [a, { ...b }, c])).toEqual({ type: 'update', points: [b, c] });
  });

  it('replaces all when the past changes, grows or shrinks', () => {
    const cases = [
      [[], []],
      [
        [a, b],
        [{ ...a }, b],
      ],
      [[b], [a, b]],
      [[a, b], [a]],
      [
        [a, b],
        [a, c],
      ],
    ];
    for (const [before, after] of cases)
      expect(seriesChange(before, after)).toEqual({ type: 'replace', points: after });
  });
});
