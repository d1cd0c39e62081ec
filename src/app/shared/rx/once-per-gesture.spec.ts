import { cold, hot } from 'jasmine-marbles';
import { NEVER } from 'rxjs';
import { inVirtualTime } from '../../testing/marbles';
import { oncePerGesture } from './once-per-gesture';

describe('oncePerGesture', () => {
  it('sends one order for a double click, without delay', () => {
    inVirtualTime(() => {
      const clicks = hot('a 150ms b');
      const sent = cold(' a');

      expect(clicks.pipe(oncePerGesture(NEVER))).toBeObservable(sent);
    });
  });

  it('sends a second order a moment later', () => {
    inVirtualTime(() => {
      const clicks = hot('a 150ms b 299ms c');
      const sent = cold(' a 150ms - 299ms c');

      expect(clicks.pipe(oncePerGesture(NEVER))).toBeObservable(sent);
    });
  });

  it('sends an edited order at once', () => {
    inVirtualTime(() => {
      const clicks = hot('a 49ms - 49ms b');
      const edits = hot(' - 49ms e');
      const sent = cold(' a 49ms - 49ms b');

      expect(clicks.pipe(oncePerGesture(edits))).toBeObservable(sent);
    });
  });
});
