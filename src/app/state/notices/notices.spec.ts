import { cold, hot } from 'jasmine-marbles';
import { map, NEVER } from 'rxjs';
import { during, inVirtualTime } from '../../testing/marbles';
import { noticeBoard } from './notice-board';
import { noticesFor, toNotices } from './trading-notices';

const fill = (orderId, price) => ({
  kind: 'fill',
  fill: { orderId, price, size: '1', side: 'buy', market: 'm' },
});
const stop = { side: 'sell', size: '1', market: 'm', price: null, stopPrice: '9' };

describe('trading notices', () => {
  it("merge an order's fills within a burst, and no further", () => {
    inVirtualTime(() => {
      const fills = cold('a 99ms b 149ms - 749ms a', { a: fill('1', '100'), b: fill('1', '101') });
      const told = cold(' - 99ms - 149ms x 749ms - 249ms y', {
        x: 'Bought 2 m at an average of 100.5.',
        y: 'Bought 1 m at 100.',
      });

      const notices = fills.pipe(toNotices(() => []));
      expect(notices.pipe(map(({ text }) => text))).toBeObservable(told);
    });
  });

  it('count the orders of a sweep that fills many', () => {
    const notices = noticesFor(
      ['1', '2', '3', '4'].map((id) => fill(id, '5')),
      [],
    );
    expect(notices).toEqual([{ tone: 'info', text: jasmine.stringMatching(/^4 orders traded/) }]);
  });

  it('tell of triggers and rejections, but not of expected cancels', () => {
    const closed = (fields) => ({ kind: 'closed', order: { ...stop, ...fields } });
    const burst = [
      { kind: 'triggered', order: stop },
      closed({ status: 'rejected', reason: 'No bids.' }),
      closed({ status: 'cancelled' }),
      closed({ status: 'cancelled', reason: 'Its pair traded.', ocoId: 'x' }),
    ];
    expect(noticesFor(burst, [])).toEqual([
      { tone: 'info', text: 'Stop triggered: sell 1 m on a stop at 9.' },
      { tone: 'danger', text: 'Rejected: sell 1 m on a stop at 9. No bids.' },
    ]);
  });

  it('warn of a stop that is still armed when the burst ends', () => {
    const armed = { ...stop, id: '7', size: '10', filled: '2', status: 'partlyFilled', triggeredAt: 1 };
    const told = (latest) => noticesFor([{ kind: 'triggered', order: armed }], [latest]);
    expect(told(armed)).toEqual([{ tone: 'danger', text: jasmine.stringContaining('8 has not traded yet') }]);
    expect(told({ ...armed, status: 'filled' })[0].tone).toBe('info');
  });

  it('name the positions that a flatten left open', () => {
    const accepted = (reply) => noticesFor([{ kind: 'accepted', reply }], []);
    expect(accepted({ orders: [] })).toEqual([]);
    expect(accepted({ unclosed: [{ market: 'm', size: '-2', detail: 'It has ended.' }] })).toEqual([
      { tone: 'danger', text: 'Still open: -2 m. It has ended.' },
    ]);
  });
});

describe('the notice board', () => {
  const values = { i: { tone: 'info', text: 'i' }, d: { tone: 'danger', text: 'd' } };
  const texts = map((board) => board.map(({ text }) => text).join(''));

  it('drops a notice when it is dismissed or its time is up', () => {
    inVirtualTime(() => {
      const posted = hot('   id', values);
      const dismissed = hot('--x', { x: 1 });
      const shown = cold('   aba 4997ms c', { a: 'i', b: 'id', c: '' });

      expect(noticeBoard(posted, dismissed).pipe(texts)).toBeObservable(shown);
    });
  });

  it('keeps a refusal when it overflows', () => {
    inVirtualTime(() => {
      const watching = '  ^----!';
      const posted = hot('diiii', values);
      const shown = cold('abcee', { a: 'd', b: 'di', c: 'dii', e: 'diii' });

      expect(during(watching, noticeBoard(posted, NEVER).pipe(texts))).toBeObservable(shown);
    });
  });
});
