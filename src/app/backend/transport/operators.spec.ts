import { cold, hot } from 'jasmine-marbles';
import { asyncScheduler, NEVER } from 'rxjs';
import { inVirtualTime } from '../../testing/marbles';
import { failOnClose, failOnSilence } from './operators';

const silent = new Error('The server has gone silent.');

describe('failOnClose', () => {
  it('turns a clean close into a failure', () => {
    const source = cold('  -a-|');
    const expected = cold('-a-#', undefined, new Error('The connection to the server was lost.'));

    expect(source.pipe(failOnClose())).toBeObservable(expected);
  });
});

describe('failOnSilence', () => {
  it('fails three and a half seconds after the last sign of life', () => {
    inVirtualTime(() => {
      const source = cold('  a 2999ms b 2999ms c');
      const expected = cold('a 2999ms b 2999ms c 3499ms #', undefined, silent);

      expect(source.pipe(failOnSilence(NEVER))).toBeObservable(expected);
    });
  });

  it('looks on each wake-up, between its own checks', () => {
    inVirtualTime(() => {
      const source = cold('  -a');
      const wakeUps = hot('  -- 2s w 1500ms w');
      const expected = cold('-a 2s - 1500ms #', undefined, silent);

      expect(source.pipe(failOnSilence(wakeUps))).toBeObservable(expected);
    });
  });

  it("fails when the device's clock is set far back, as it can no longer tell", () => {
    inVirtualTime(() => {
      const source = cold('  a---b');
      const setBack = hot('  --x');
      const expected = cold('a---#', undefined, silent);

      setBack.subscribe(() => spyOn(asyncScheduler, 'now').and.returnValue(-60_000));
      expect(source.pipe(failOnSilence(NEVER))).toBeObservable(expected);
    });
  });
});
