import { cold } from 'jasmine-marbles';
import { drag, dragSteps } from './drag';

describe('drag', () => {
  const pointers = { a: { pointerId: 1, y: 1 }, b: { pointerId: 1, y: 2 }, o: { pointerId: 2 } };
  const steps = {
    m: { type: 'move', event: pointers.a },
    c: { type: 'commit', event: pointers.b },
    x: { type: 'abort' },
  };
  const over = (moves, releases, aborts) =>
    dragSteps(1, {
      moves$: cold(moves, pointers),
      releases$: cold(releases, pointers),
      aborts$: cold(aborts),
    });

  it('commits on release and then ends', () => {
    expect(over('-a-a---a', '-----b', '------e')).toBeObservable(cold('-m-m-(c|)', steps));
  });

  it('never commits after an abort', () => {
    expect(over('-a--a', '-----b', '---e')).toBeObservable(cold('-m-(x|)', steps));
  });

  it('ignores a second finger', () => {
    expect(over('-o-a', '--o--b', '-')).toBeObservable(cold('---m-(c|)', steps));
  });

  for (const [cause, event] of Object.entries({
    Escape: () => new KeyboardEvent('keydown', { key: 'Escape' }),
    'a cancelled pointer': () => new PointerEvent('pointercancel', { pointerId: 1 }),
    'lost focus': () => new Event('blur'),
  })) {
    it(`aborts on ${cause}`, () => {
      const seen = [];
      drag(new PointerEvent('pointerdown', { pointerId: 1 })).subscribe(({ type }) => seen.push(type));

      window.dispatchEvent(new KeyboardEvent('keydown', { key: 'Shift' }));
      window.dispatchEvent(new PointerEvent('pointermove', { pointerId: 1 }));
      window.dispatchEvent(event());
      window.dispatchEvent(new PointerEvent('pointerup', { pointerId: 1 }));

      expect(seen).toEqual(['move', 'abort']);
    });
  }
});
