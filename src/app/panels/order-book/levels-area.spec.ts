import { fitRows } from './levels-area';

describe('fitRows', () => {
  it('tightens rows to show ten, but not past legibility', () => {
    expect([260, 178, 90].map(fitRows)).toEqual([
      { rows: 13, rowHeight: 20 },
      { rows: 10, rowHeight: 17 },
      { rows: 4, rowHeight: 20 },
    ]);
  });
});
