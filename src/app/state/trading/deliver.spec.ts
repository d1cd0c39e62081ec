import { cold, hot } from 'jasmine-marbles';
import { asyncScheduler, map, NEVER, of } from 'rxjs';
import { inVirtualTime } from '../../testing/marbles';
import { deliver, REPLY_TIMEOUT_MS } from './deliver';
import { accepts, answers, drops, hangs, proxySays, refuses } from './testing/answers';
import { buy } from './testing/examples';

/** The state is told when an attempt starts, and again when one fails. `<` and `>` are the circuit's. */
const EVENTS = { s: 'sending', '?': 'unknown', A: 'accepted', R: 'refused', '<': 'open', '>': 'closed' };

/** One command, whose attempts meet `outcomes` in turn and are accepted after that. */
function delivery(outcomes, recoveries = NEVER) {
  const send = (command) => (outcomes.shift() ?? accepts)(command);
  const ports = { send, now: () => 0, scheduler: asyncScheduler, random: () => 0, recoveries };
  return deliver({ ...buy, id: 'a' }, 'sending', ports).pipe(map(({ type, state }) => state ?? type));
}

describe('deliver', () => {
  it('ends with the answer', () => {
    inVirtualTime(() => expect(delivery([accepts])).toBeObservable(cold('s 9ms (A|)', EVENTS)));
    inVirtualTime(() =>
      expect(delivery([refuses('invalid_size')])).toBeObservable(cold('s 9ms (R|)', EVENTS)),
    );
  });

  it('calls the outcome unknown when no reply comes in time, and sends again', () => {
    inVirtualTime(() => {
      const expected = cold(`s ${REPLY_TIMEOUT_MS - 1}ms ? 249ms ? 9ms (A|)`, EVENTS);

      expect(delivery([hangs])).toBeObservable(expected);
    });
  });

  it('does not take just any successful response for its reply', () => {
    inVirtualTime(() => {
      const portal = answers(() => of({ portal: 'Sign in' }));

      expect(delivery([portal])).toBeObservable(cold('s 9ms ? 249ms ? 9ms (A|)', EVENTS));
    });
  });

  it("takes a proxy's refusal as final only if no earlier attempt can have arrived", () => {
    inVirtualTime(() => expect(delivery([proxySays(404)])).toBeObservable(cold('s 9ms (R|)', EVENTS)));
    inVirtualTime(() => {
      const expected = cold('s 9ms ? 249ms ? 9ms ? 499ms ? 9ms (A|)', EVENTS);

      expect(delivery([drops, proxySays(404)])).toBeObservable(expected);
    });
  });

  it('opens the circuit after three failures, and probes as soon as the server is said to be back', () => {
    inVirtualTime(() => {
      const recoveries = hot('- 9ms - 249ms - 9ms - 499ms - 9ms ---- 96ms r');
      const expected = cold(' s 9ms ? 249ms ? 9ms ? 499ms ? 9ms (?<) 96ms ? 9ms (>A|)', EVENTS);

      expect(delivery([drops, drops, drops], recoveries)).toBeObservable(expected);
    });
  });

  it('waits out a rate limit, with the outcome not in doubt', () => {
    inVirtualTime(() => {
      const expected = cold('s 9ms s 2999ms s 9ms (A|)', EVENTS);

      expect(delivery([refuses('rate_limited', 3)])).toBeObservable(expected);
    });
  });

  it('takes a rate limit for no outage, and waits it out whatever else it hears', () => {
    inVirtualTime(() => {
      const recoveries = cold('    -r');
      const expected = cold('s 9ms s 1999ms s 9ms s 1999ms s 9ms s 1999ms s 9ms (A|)', EVENTS);

      expect(delivery(Array(3).fill(refuses('rate_limited', 2)), recoveries)).toBeObservable(expected);
    });
  });
});
