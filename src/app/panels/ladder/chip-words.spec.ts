import { chipWords } from './chip-words';

describe("A chip's words", () => {
  const inWidths = (chip, widths) =>
    widths.map((width) =>
      Object.values(chipWords({ side: 'sell', size: 268_556, ...chip }, width))
        .join(' ')
        .trim(),
    );

  it('say "stop" however wide the size is', () => {
    expect(inWidths({ kind: 'stop' }, [90, 71, 62, 40, 31])).toEqual([
      'S 268.6K stop',
      'S 269K stop',
      '269K stop',
      'S stop',
      'stop',
    ]);
  });

  it("give up a limit's queue before its size", () => {
    expect(inWidths({ kind: 'limit', ahead: '120' }, [90, 62])).toEqual(['S 268.6K 120', 'S 268.6K']);
  });
});
