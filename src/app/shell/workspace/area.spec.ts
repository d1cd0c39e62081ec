import fc from 'fast-check';
import { boxesOf, groupsOf, keepPanels, place, stretch } from './area';
import { DEFAULT_LAYOUT, layoutOf } from './ready-made';

const boxOf = (root, id) => boxesOf(root).find(([group]) => group.tabs.includes(id))[1];
const alone = { share: 1, tabs: ['a'], front: 'a' };

describe('the areas of a layout', () => {
  it('gives a new neighbour half the room, on the side asked for', () => {
    expect(boxOf(place(alone, 'b', 'left', 'a'), 'b')).toEqual({ left: 0, top: 0, width: 0.5, height: 1 });
    expect(boxOf(place(alone, 'b', 'below', 'a'), 'b')).toEqual({ left: 0, top: 0.5, width: 1, height: 0.5 });
  });

  it('stretches a panel against its nearest neighbour in that direction only', () => {
    const root = place(place(place(alone, 'b', 'right', 'a'), 'c', 'below', 'b'), 'd', 'right', 'c');
    const wider = stretch(root, 'd', 'row', 1.2);
    expect(boxOf(wider, 'd').width).toBeCloseTo(0.3);
    expect(boxOf(wider, 'a')).toEqual(boxOf(root, 'a'));
  });

  it('fills the workspace with each panel once, whatever is moved, stretched or closed', () => {
    const ids = layoutOf(DEFAULT_LAYOUT).panels.map(({ id }) => id);
    const id = fc.constantFrom(...ids);
    const action = fc.constantFrom('tab', 'left', 'right', 'above', 'below', 'row', 'column', 'close');
    const property = fc.property(fc.array(fc.tuple(action, id, id), { minLength: 20 }), (steps) => {
      let { root } = layoutOf(DEFAULT_LAYOUT);
      const open = new Set(ids);
      for (const [what, panel, other] of steps) {
        if (what === 'close') root = keepPanels(root, (each) => each !== panel);
        else if (what === 'row' || what === 'column') root = stretch(root, panel, what, 1.5);
        else root = place(root, panel, what, other);
        if (what === 'close') open.delete(panel);
        else if (what !== 'row' && what !== 'column') open.add(panel);
      }
      expect(groupsOf(root).flatMap(({ tabs }) => tabs)).toEqual(jasmine.arrayWithExactContents([...open]));
      expect(groupsOf(root).every(({ tabs, front }) => tabs.includes(front))).toBeTrue();
      expect(boxesOf(root).reduce((sum, [, box]) => sum + box.width * box.height, 0)).toBeCloseTo(1);
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });
});
