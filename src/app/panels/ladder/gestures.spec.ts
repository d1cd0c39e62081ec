import { cold } from 'jasmine-marbles';
import { asClick, wholeRows, withoutDoubleClicks } from './gestures';

describe('ladder gestures', () => {
  const at = (clientY, timeStamp = 0) => ({ clientX: 0, clientY, timeStamp, button: 0 });
  const steps = { s: { type: 'move', event: at(50) }, c: { type: 'commit', event: at(2) } };

  it('drops the second half of a double click, but not a click elsewhere or later', () => {
    const presses = {
      a: { at: at(0) },
      e: { at: at(3, 150) },
      f: { at: at(20, 200) },
      l: { at: at(20, 700) },
    };
    expect(cold('aefl', presses).pipe(withoutDoubleClicks())).toBeObservable(cold('a-fl', presses));
  });

  it('is a click when the pointer is released close by', () => {
    expect(cold('-c|', steps).pipe(asClick(at(0), 8))).toBeObservable(cold('-c|', steps));
  });

  it('is no click once the pointer has strayed, even if it comes back', () => {
    expect(cold('sc|', steps).pipe(asClick(at(0), 8))).toBeObservable(cold('|'));
  });

  it('adds small turns of the wheel up to whole rows', () => {
    expect(cold('aaaa', { a: -0.5 }).pipe(wholeRows())).toBeObservable(cold('-r-r', { r: -1 }));
  });
});
