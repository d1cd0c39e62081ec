import { cold } from 'jasmine-marbles';
import { toSocketRequests } from './socket-requests';

const book = { channel: 'book:m', position: { epoch: 'e', seq: 7 } };
const tickers = { channel: 'tickers', position: undefined };
/** A small letter subscribes, and its capital unsubscribes. */
const REQUESTS = {
  b: { op: 'subscribe', channels: ['book:m'], resume: 'e.7' },
  B: { op: 'unsubscribe', channels: ['book:m'] },
  t: { op: 'subscribe', channels: ['tickers'], resume: undefined },
  T: { op: 'unsubscribe', channels: ['tickers'] },
};

describe('toSocketRequests', () => {
  it('asks only for what has changed, and lets go before it takes more', () => {
    const interests = cold('b-2-2-t-b', { b: [book], 2: [book, tickers], t: [tickers] });
    const expected = cold(' b-t---B-(Tb)', REQUESTS);

    expect(interests.pipe(toSocketRequests())).toBeObservable(expected);
  });

  it('subscribes again to a channel that starts again', () => {
    const interests = cold('a-b', { a: [tickers], b: [{ ...tickers }] });
    const expected = cold(' t-t', REQUESTS);

    expect(interests.pipe(toSocketRequests())).toBeObservable(expected);
  });
});
