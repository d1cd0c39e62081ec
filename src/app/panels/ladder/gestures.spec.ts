import { marbles } from '../../testing/fake-backend';
import { asClick, wholeRows, withoutEchoes } from './gestures';

describe('ladder gestures', () => {
  const at = (clientY, timeStamp = 0) => ({ clientX: 0, clientY, timeStamp, button: 0 });

  it('drops the echo of a click, but not a click elsewhere or later', () =>
    marbles(({ cold, expectObservable }) => {
      const presses = {
        a: { at: at(0) },
        e: { at: at(3, 150) },
        f: { at: at(20, 200) },
        l: { at: at(20, 700) },
      };
      expectObservable(cold('aefl', presses).pipe(withoutEchoes())).toBe('a-fl', presses);
    }));

  it('is no click once the pointer has strayed, even if it comes back', () =>
    marbles(({ cold, expectObservable }) => {
      const steps = { s: { type: 'move', event: at(50) }, c: { type: 'commit', event: at(2) } };
      expectObservable(cold('-c|', steps).pipe(asClick(at(0), 8))).toBe('-c|', steps);
      expectObservable(cold('sc|', steps).pipe(asClick(at(0), 8))).toBe('|');
    }));

  it('adds small turns of the wheel up to whole rows', () =>
    marbles(({ cold, expectObservable }) => {
      expectObservable(cold('aaaa', { a: -0.5 }).pipe(wholeRows())).toBe('-r-r', { r: -1 });
    }));
});
