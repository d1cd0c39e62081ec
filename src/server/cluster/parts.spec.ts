import { formatLabel, parseLabel, PartJoiner } from './parts';

describe('The parts of long messages', () => {
  /** Each part is its label, its text and when it comes. */
  function join(...parts) {
    const joiner = new PartJoiner();
    return parts.flatMap(
      ([label, text, now = 0]) => joiner.add(parseLabel(label), Buffer.from(text), now)?.toString() ?? [],
    );
  }

  it('carry a label that reads back', () => {
    const label = { index: 1, count: 3, sender: 'a', message: 7 };
    expect(parseLabel(formatLabel(label))).toEqual(label);
  });

  it('are joined by sender', () => {
    expect(join(['0/2/a/1', 'A'], ['0/2/b/1', 'B'], ['1/2/a/1', 'a'], ['1/2/b/1', 'b'])).toEqual([
      'Aa',
      'Bb',
    ]);
  });

  it('give nothing of a message that lost one, and never mix two', () => {
    expect(join(['0/3/a/1', 'A'], ['2/3/a/1', 'a'], ['0/2/a/2', 'B'], ['1/2/a/2', 'b'])).toEqual(['Bb']);
    expect(join(['0/2/a/1', 'A'], ['1/2/a/2', 'b'])).toEqual([]);
  });

  it('are not kept for a sender that has gone', () => {
    expect(join(['0/2/a/1', 'A'], ['0/2/b/1', 'B', 11_000], ['1/2/a/1', 'a', 11_000])).toEqual([]);
  });
});
