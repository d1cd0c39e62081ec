import { cold, hot } from 'jasmine-marbles';
import { map, merge, of } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { PAINT_INTERVALS } from '../../state/market-data/paint';
import { accountSnapshot, order } from '../../state/trading/testing/examples';
import { scriptedTransport, setUpDesk, snapshot, updateFrame } from '../../testing/fake-backend';
import { inVirtualTime, onScreen } from '../../testing/marbles';
import { render } from '../../testing/render';
import { TicketDriver } from './testing/ticket-driver';
import { Ticket } from './ticket';

/** Short, so that a wait for a paint fits in a diagram. */
const PAINT_MS = 3;

const LOCAL = {
  id: 'm',
  kind: 'sim',
  symbol: 'ABC/USD',
  base: 'ABC',
  quote: 'USD',
  tickSize: '1',
  lotSize: '1',
  makerFeeBps: '0',
  takerFeeBps: '0',
  priceBandBps: 5000,
};
const PAPER = { ...LOCAL, kind: 'live' };

// prettier-ignore
const BOOK = snapshot('book:m', 1, { status: 'live', bids: [['9', '5']], asks: [['10', '1'], ['12', '5']] });
const change = (seq, data) => updateFrame('book:m', seq, { status: 'live', bids: [], asks: [], ...data });
const ACCEPTED = { w: order('1', 'working', 1, 2) };

/**
 * The real ticket and services, with an order to buy 2 at market typed in. The server sends `frames`, and
 * answers each attempt to send a command with the next of `replies`.
 */
function showTicket({ market = LOCAL, frames = cold('s', { s: BOOK }), replies = [] }) {
  const sent = [];
  const command = (_accountId, body) =>
    replies[sent.push(body) - 1].pipe(
      map((made) => ({ id: body.id, order: { ...made, commandId: body.id } })),
    );
  setUpDesk({
    transports: [scriptedTransport('ws', merge(cold('a-', { a: accountSnapshot() }), frames))],
    api: { command, markets: () => of([market]) },
    providers: [{ provide: PAINT_INTERVALS, useValue: of(PAINT_MS) }],
  });
  const ticket = new TicketDriver(render(Ticket, { market }).element);
  ticket.compose('Buy', 'market', { Size: '2' });
  return { ticket, sent };
}

describe('The Ticket panel, over time,', () => {
  it('prices the order again as the book moves, once per paint and with every delta applied', () => {
    inVirtualTime(() => {
      const deltas = {
        a: change(2, { asks: [['10', '0']] }),
        b: change(3, { asks: [['11', '1']] }),
        c: change(4, { asks: [['11', '2']] }),
      };
      // prettier-ignore
      const [frames, shown] = [
        '--s-----ab----c-----',
        'n-x--------y-----z--|',
      ];
      const { ticket } = showTicket({ frames: hot(frames, { s: BOOK, ...deltas }) });

      expect(onScreen(() => ticket.figures('Cost', 'Slippage'), 19)).toBeObservable(
        cold(shown, {
          n: ['–', '–'],
          x: ['22.00 USD', '1,000.00 bps'],
          y: ['23.00 USD', '454.55 bps'],
          z: ['22.00 USD', '0.00 bps'],
        }),
      );
    });
  });

  it('makes one command of a double click, and another of a later click', () => {
    inVirtualTime(() => {
      // A digit is the browser's count of clicks. The second 1 is an echo that it took for a new click, and
      // the 3 comes from a system whose double click is slower than the ticket's.
      // prettier-ignore
      const [clicks, reply, shown] = [
        '--1-2-1- 400ms 3---1----',
        '  ---w',
        'n-s--w-- 400ms ----s--w-|',
      ];
      const { ticket, sent } = showTicket({
        replies: [cold(reply, ACCEPTED), cold(reply, { w: order('2', 'working', 1, 3) })],
      });
      hot(clicks).subscribe((count) => ticket.send(Number(count)));

      expect(onScreen(() => ticket.outcome(), 416)).toBeObservable(
        cold(shown, { n: '', s: 'Last order: sending.', w: 'Last order: working.' }),
      );
      expect(sent.length).toBe(2);
      expect(sent[0]).toEqual(jasmine.objectContaining({ side: 'buy', orderType: 'market', size: '2' }));
      expect(sent[1].id).not.toBe(sent[0].id);
    });
  });

  it('says that the outcome is unknown when a reply is lost, until the same command is answered', () => {
    inVirtualTime(() => {
      // prettier-ignore
      const [clicks, lost, retried, shown] = [
        '--c',
        '  ---#',
        '             ---w',
        'n-s--u 249ms ---w-|',
      ];
      const { ticket, sent } = showTicket({
        replies: [cold(lost, {}, new TypeError('Failed to fetch')), cold(retried, ACCEPTED)],
      });
      hot(clicks).subscribe(() => ticket.send());

      expect(onScreen(() => ticket.outcome(), 259)).toBeObservable(
        cold(shown, {
          n: '',
          s: 'Last order: sending.',
          u: 'Last order: outcome unknown.',
          w: 'Last order: working.',
        }),
      );
      expect(sent).toEqual([sent[0], sent[0]]);
    });
  });

  it("gives the server's reason for a refusal, and does not ask again", () => {
    inVirtualTime(() => {
      // prettier-ignore
      const [clicks, reply, shown] = [
        '--c',
        '  ---#',
        'n-s--r 300ms |',
      ];
      const refusal = new ProblemError(problem('too_many_orders', 'Cancel some orders first.'));
      const { ticket, sent } = showTicket({ replies: [cold(reply, {}, refusal)] });
      hot(clicks).subscribe(() => ticket.send());

      expect(onScreen(() => ticket.outcome(), 305)).toBeObservable(
        cold(shown, {
          n: '',
          s: 'Last order: sending.',
          r: 'Last order: refused. Cancel some orders first.',
        }),
      );
      expect(sent.length).toBe(1);
    });
  });

  describe('drops its estimate at once when the book goes stale,', () => {
    const statuses = { s: BOOK, x: change(2, { status: 'stale', reason: 'No data.' }), l: change(3, {}) };
    const read = (ticket) => [...ticket.figures('Cost'), ticket.submit.disabled, ticket.message()];
    const ready = ['22.00 USD', false, null];

    it('and takes no paper order until it is live again', () => {
      inVirtualTime(() => {
        // prettier-ignore
        const [frames, clicks, shown] = [
          's---x---l--',
          '------c----',
          'r---b---r--|',
        ];
        const { ticket, sent } = showTicket({ market: PAPER, frames: hot(frames, statuses) });
        hot(clicks).subscribe(() => ticket.send());

        const reason = 'No orders while the book is stale, as nothing can fill from it. No data.';
        expect(onScreen(() => read(ticket), 10)).toBeObservable(
          cold(shown, { r: ready, b: ['–', true, reason] }),
        );
        expect(sent).toEqual([]);
      });
    });

    it('and only warns on a local market, whose engine has its own book', () => {
      inVirtualTime(() => {
        // prettier-ignore
        const [frames, shown] = [
          's---x---l--',
          'r---w---r--|',
        ];
        const { ticket } = showTicket({ frames: hot(frames, statuses) });

        expect(onScreen(() => read(ticket), 10)).toBeObservable(
          cold(shown, { r: ready, w: ['–', false, jasmine.stringContaining('The book is out of date')] }),
        );
      });
    });
  });
});
