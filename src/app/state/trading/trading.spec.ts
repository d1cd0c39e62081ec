import { TestBed } from '@angular/core/testing';
import { cold, hot } from 'jasmine-marbles';
import { map, merge, of, Subject, tap, throwError } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { Settings } from '../../shared/settings/settings';
import { infoFor, scriptedTransport, setUpDesk } from '../../testing/fake-backend';
import { inVirtualTime } from '../../testing/marbles';
import { orderMarks } from '../actions/order-marks';
import { accountSnapshot, accountUpdate, buy, order } from './testing/examples';
import { newCommandId, Trading } from './trading';

/** Ends the desk, whose timers would keep the clock running. */
const closeAt = (diagram) => hot(diagram).subscribe(() => TestBed.resetTestingModule());

describe('Trading', () => {
  it('shows replies and account updates at once, however slowly market data is painted', () => {
    inVirtualTime(() => {
      const filled = accountUpdate({ orders: [order('1', 'filled', 2, 3)] }, 3);
      const clicks = hot('   -b', { b: buy });
      const reply = cold('    -(r|)', { r: order('1', 'working', 1, 2) });
      const frames = cold('  s--f', { s: accountSnapshot(), f: filled });
      closeAt('              ----x');
      const expected = cold('-sac', {
        s: { after: 'submitted', commands: ['sending'], open: 0 },
        a: { after: 'accepted', commands: [], open: 1 },
        c: { after: 'closed', commands: [], open: 0 },
      });

      setUpDesk({
        transports: [scriptedTransport('ws', frames)],
        api: { command: (_, { id }) => reply.pipe(map((placed) => ({ id, order: placed }))) },
        providers: [{ provide: Settings, useValue: { paintInterval: () => 300 } }],
      });
      const trading = TestBed.inject(Trading);
      const submissions = clicks.pipe(
        tap((intent) => trading.submit(intent)),
        map(() => ({ kind: 'submitted' })),
      );
      const look = ({ kind }) => ({
        after: kind,
        commands: trading.commands().map(({ state }) => state),
        open: trading.openOrders().length,
      });
      expect(merge(trading.events, submissions).pipe(map(look))).toBeObservable(expected);
    });
  });

  it('shows a dragged order at its new price at once, and back at the old one when that is refused', () => {
    inVirtualTime(() => {
      const resting = { ...buy, ...order('1'), filled: '0', stopPrice: null };
      const frames = cold('  s', { s: accountSnapshot({ orders: [resting] }) });
      const drags = hot('    --d', { d: { type: 'amend', orderId: '1', price: '11' } });
      const reply = cold('     ----#', {}, new ProblemError(problem('invalid_price', 'No.')));
      const looks = cold('   -l-l-l-l');
      closeAt('              --------x');
      const expected = cold('-a-b-b-a', { a: ['10'], b: ['11'] });

      setUpDesk({ transports: [scriptedTransport('ws', frames)], api: { command: () => reply } });
      const trading = TestBed.inject(Trading);
      drags.subscribe((intent) => trading.submit(intent));
      const look = () => orderMarks('m', trading.orders(), trading.commands()).map(({ price }) => price);
      expect(looks.pipe(map(look))).toBeObservable(expected);
    });
  });

  it("never sends one account's command as another's, and trades on as the new one", () => {
    inVirtualTime(() => {
      const clicks = hot('   a 999ms b', { a: buy, b: { ...buy, size: '2' } });
      const expected = cold('a 999ms b', { a: 'ann 1', b: 'bob 2' });
      closeAt('              - 999ms -x');

      let cookie = 'ann';
      const sent = new Subject();
      const command = (accountId, { id, size }) => {
        sent.next(`${accountId} ${size}`);
        return accountId === cookie
          ? of({ id })
          : throwError(() => new ProblemError(problem('account_mismatch', 'No.')));
      };
      setUpDesk({ api: { info: () => of(infoFor(cookie)), command } });
      const trading = TestBed.inject(Trading);
      cookie = 'bob';
      let states;
      clicks.subscribe((intent) => {
        trading.submit(intent);
        states = trading.commands().map(({ state }) => state);
      });
      expect(sent).toBeObservable(expected);
      expect(states).toEqual(['refused']);
    });
  });
});

describe('newCommandId', () => {
  it('makes distinct UUIDs where crypto.randomUUID is missing', () => {
    spyOn(crypto, 'randomUUID').and.throwError('Not on a plain-HTTP page.');
    const ids = Array.from({ length: 50 }, newCommandId);
    expect(new Set(ids).size).toBe(50);
    for (const id of ids)
      expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  });
});
