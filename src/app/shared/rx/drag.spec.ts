import { cold } from 'jasmine-marbles';
import { drag, dragSteps } from './drag';

describe('drag', () => {
  const pointers = { a: { pointerId: 1, y: 1 }, b: { pointerId: 1, y: 2 }, o: { pointerId: 2 } };
  const steps = {
    m: { type: 'move', event: pointers.a },
    c: { type: 'commit', event: pointers.b },
    x: { type: 'abort' },
  };

  it('commits on release and then ends', () => {
    const moves$ = cold('   -a-a---a', pointers);
    const releases$ = cold('-----b', pointers);
    const aborts$ = cold('  ------e');
    const expected = cold(' -m-m-(c|)', steps);

    expect(dragSteps(1, { moves$, releases$, aborts$ })).toBeObservable(expected);
  });

  it('never commits after an abort', () => {
    const moves$ = cold('   -a--a', pointers);
    const releases$ = cold('-----b', pointers);
    const aborts$ = cold('  ---e');
    const expected = cold(' -m-(x|)', steps);

    expect(dragSteps(1, { moves$, releases$, aborts$ })).toBeObservable(expected);
  });

  it('ignores a second finger', () => {
    const moves$ = cold('   -o-a', pointers);
    const releases$ = cold('--o--b', pointers);
    const aborts$ = cold('  -');
    const expected = cold(' ---m-(c|)', steps);

    expect(dragSteps(1, { moves$, releases$, aborts$ })).toBeObservable(expected);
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
