import { TestBed } from '@angular/core/testing';
import { map, of, throwError, timer } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { Settings } from '../../shared/settings/settings';
import { infoFor, marbles, scriptedTransport, setUpDesk } from '../../testing/fake-backend';
import { accountSnapshot, accountUpdate, buy, order } from './testing/examples';
import { Trading } from './trading';

describe('Trading', () => {
  it('shows replies and account updates at once, however slowly market data is painted', () => {
    const seen = [];
    marbles(({ cold }) => {
      const frames = cold('s--u', {
        s: accountSnapshot(),
        u: accountUpdate({ orders: [order('1', 'filled', 2, 3)] }, 3),
      });
      setUpDesk({
        transports: [scriptedTransport('ws', frames)],
        api: {
          command: (_, { id }) => timer(1).pipe(map(() => ({ id, order: order('1', 'working', 1, 2) }))),
        },
        providers: [{ provide: Settings, useValue: { paintInterval: () => 300 } }],
      });
      const trading = TestBed.inject(Trading);
      const look = (what) =>
        seen.push([what, trading.commands().map(({ state }) => state), trading.openOrders().length]);
      trading.events.subscribe(({ kind }) => look(kind));
      timer(1).subscribe(() => (trading.submit(buy), look('submitted')));
      timer(4).subscribe(() => TestBed.resetTestingModule());
    });
    expect(seen).toEqual([
      ['submitted', ['sending'], 0],
      ['accepted', [], 1],
      ['closed', [], 0],
    ]);
  });

  it("never sends one account's command as another's, and trades on as the new one", () => {
    const sent = [];
    let states;
    marbles(() => {
      let cookie = 'ann';
      const command = (accountId, { id, size }) => {
        sent.push(`${accountId} ${size}`);
        return accountId === cookie
          ? of({ id })
          : throwError(() => new ProblemError(problem('account_mismatch', 'No.')));
      };
      setUpDesk({ api: { info: () => of(infoFor(cookie)), command } });
      const trading = TestBed.inject(Trading);
      cookie = 'bob';
      trading.submit(buy);
      timer(1000).subscribe(() => {
        trading.submit({ ...buy, size: '2' });
        states = trading.commands().map(({ state }) => state);
        TestBed.resetTestingModule();
      });
    });
    expect(sent).toEqual(['ann 1', 'bob 2']);
    expect(states).toEqual(['refused']);
  });
});
