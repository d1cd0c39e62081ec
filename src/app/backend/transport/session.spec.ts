import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { cold, hot } from 'jasmine-marbles';
import { asyncScheduler, defer, firstValueFrom, map, of, throwError, timer } from 'rxjs';
import { infoFor, setUpDesk } from '../../testing/fake-backend';
import { expectTogether, inVirtualTime } from '../../testing/marbles';
import { CLOCK } from './clock';
import { SessionService } from './session';

describe('SessionService', () => {
  let cookie;
  let guests;
  const makeGuest = () => ({ accountId: (cookie = `guest${++guests}`) });
  const server = {
    info: () => of(infoFor(cookie, { time: 777 })),
    createSession: () => timer(5).pipe(map(makeGuest)),
  };
  const openTab = () =>
    createEnvironmentInjector([SessionService], TestBed.inject(EnvironmentInjector)).get(SessionService);

  beforeEach(() => {
    cookie = undefined;
    guests = 0;
  });

  it('makes one guest for two tabs that open at once', async () => {
    setUpDesk({ api: { ...server, createSession: () => defer(() => Promise.resolve().then(makeGuest)) } });
    const accounts = await Promise.all([openTab(), openTab()].map((tab) => firstValueFrom(tab.accountIds)));
    expect(accounts).toEqual(['guest1', 'guest1']);
    expect(guests).toBe(1);
  });

  describe('without locks', () => {
    const names = { 1: 'guest1', 2: 'guest2', a: 'ann' };
    beforeEach(() => spyOnProperty(Navigator.prototype, 'locks').and.returnValue(undefined));

    it('keeps the session it finds, and sets the clock', () => {
      cookie = 'ann';
      setUpDesk({ api: server });
      expect(openTab().accountId()).toBe('ann');
      expect(TestBed.inject(CLOCK).now()).toBe(777);
      expect(guests).toBe(0);
    });

    it("moves to another tab's guest when that one's cookie won", () => {
      inVirtualTime(() => {
        const rechecks = hot(' --------r');
        const inFirst = cold(' -----1--2', names);
        const inSecond = cold('-----2', names);

        setUpDesk({ api: server });
        const [first, second] = [openTab(), openTab()];
        rechecks.subscribe(() => first.recheck());
        expectTogether([first.accountIds, inFirst], [second.accountIds, inSecond]);
      });
    });

    it('becomes a new guest when the server has forgotten the old one', () => {
      inVirtualTime(() => {
        const forgets = hot('  --f');
        const expected = cold('a------1', names);

        cookie = 'ann';
        setUpDesk({ api: server });
        const tab = openTab();
        forgets.subscribe(() => {
          cookie = undefined;
          tab.recheck();
        });
        expect(tab.accountIds).toBeObservable(expected);
      });
    });

    it('recovers when the server is down at load', () => {
      inVirtualTime(() => {
        const info = () => (asyncScheduler.now() < 500 ? throwError(() => new Error()) : server.info());
        setUpDesk({ api: { ...server, info } });

        expect(openTab().accountIds).toBeObservable(cold('250ms 500ms -----1', names));
      });
    });

    it('does not make guest after guest when cookies are blocked', () => {
      inVirtualTime(() => {
        setUpDesk({ api: { ...server, info: () => of(infoFor(undefined)) } });

        expect(openTab().accountIds).toBeObservable(cold(''));
        expect(guests).toBe(1);
      });
    });
  });
});
