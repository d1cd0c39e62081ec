import { LayoutError, readLayout, writeLayout } from './layout-file';

const root = { share: 1, tabs: ['book', 'book-2'], front: 'book-2' };
const panels = [
  { id: 'book', kind: 'book' },
  { id: 'book-2', kind: 'book', pin: 'binance:币安人生-USDT', settings: { grouping: '5' } },
];
const file = (changes) =>
  JSON.stringify({ format: 'tickbook-layout', version: 1, name: 'Mine', root, panels, ...changes });

describe('a layout file', () => {
  it('keeps pins and settings', () => {
    const mine = { name: 'Mine', layout: { root, panels } };
    expect(readLayout(writeLayout(mine))).toEqual(mine);
  });

  it('leaves out a kind of panel that this build does not have', () => {
    const { layout } = readLayout(file({ panels: [panels[0], { id: 'book-2', kind: 'news' }] }));
    expect(layout).toEqual({ root: { share: 1, tabs: ['book'], front: 'book' }, panels: [panels[0]] });
  });

  for (const [changes, cause] of [
    [{ format: 'other' }, /not a Tickbook layout/],
    [{ version: 2 }, /version 1/],
    [{ name: ' ' }, /no name/],
    [{ panels: Array(41).fill(panels[0]) }, /more than 40/],
    [{ panels: [panels[0], panels[0]] }, /do not match/],
    [{ panels: [panels[0], { id: 'constructor', kind: 'book' }] }, /proper id/],
    [{ panels: [panels[0], { ...panels[1], pin: '../account' }] }, /not a market/],
    [{ panels: [panels[0], { ...panels[1], pin: 'sim:\u202eBTC-USD' }] }, /not a market/],
    [{ root: { ...root, tabs: ['book-2', 'book-2'] } }, /do not match/],
    [{ root: { ...root, share: -1 } }, /damaged/],
    [{ root: { ...root, front: 'chart' } }, /damaged/],
  ]) {
    it(`is refused with its cause for ${JSON.stringify(changes).slice(0, 90)}`, () => {
      expect(() => readLayout(file(changes))).toThrowError(LayoutError, cause);
    });
  }
});
