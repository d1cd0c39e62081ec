import { asyncScheduler, defer, delay, from, map, NEVER, of, switchMap, throwError, timer } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { MemoryCommandStore } from '../../backend/command-store/memory-command-store';
import { marbles } from '../../testing/fake-backend';
import { commandQueue } from './command-queue';
import { buy, saved } from './testing/examples';
import { QUEUE_LIMIT } from './waiting-commands';

const enqueue = (id, intent = buy) => ({ type: 'enqueue', command: { ...intent, id }, createdAt: 0 });
const requests = {
  a: enqueue('a'),
  b: enqueue('b'),
  c: enqueue('c'),
  s: enqueue('s', { ...buy, side: 'sell' }),
  x: enqueue('x', { type: 'cancelAll', side: 'buy' }),
  w: { type: 'withdraw', id: 'a' },
  v: { type: 'withdraw', id: 'b' },
};

const after = (ms, outcome) => (command) => timer(ms).pipe(switchMap(() => outcome(command)));
const accepts = after(10, ({ id }) => of({ id }));
const fails = (error) => after(10, () => throwError(() => error));
const refuses = (code, retryAfter = undefined) => fails(new ProblemError(problem(code, 'No.', retryAfter)));
const proxySays = (status) => fails(new ProblemError({ type: 'about:blank', status, code: 'unavailable' }));
const drops = fails(new TypeError('Failed to fetch'));
const hangs = () => NEVER;

describe('commandQueue', () => {
  let store;
  let sent;
  let now;
  let ports;

  beforeEach(() => {
    store = new MemoryCommandStore();
    sent = [];
    now = 0;
    ports = {};
  });

  function stored() {
    let found;
    store
      .load('ann')
      .subscribe((commands) => (found = commands.map(({ command, stage }) => `${command.id} ${stage}`)));
    return found;
  }

  /** A queue whose attempts meet `answers` in turn, and are accepted after that. */
  function queue(source, ...answers) {
    const send = (command) => {
      sent.push(structuredClone(command));
      return (answers.shift() ?? accepts)(command);
    };
    return commandQueue(source, {
      accountId: 'ann',
      store,
      send,
      now: () => now,
      scheduler: asyncScheduler,
      random: () => 0,
      ...ports,
    });
  }

  /** Each event as "time id what". */
  function timeline(marble, ...answers) {
    const lines = [];
    marbles(({ cold }) => {
      queue(cold(marble, requests), ...answers).subscribe(({ id = '-', type, state }) => {
        lines.push(`${asyncScheduler.now()} ${id} ${state ?? type}`);
      });
    });
    return lines;
  }

  it('sends one command at a time, in order', () => {
    marbles(({ cold, expectObservable }) => {
      const events = queue(cold('abc', requests)).pipe(
        map(({ id, type }) => (type === 'accepted' ? id.toUpperCase() : id)),
      );
      expectObservable(events).toBe('a 9ms (Ab) 6ms (Bc) 6ms C');
    });
    expect(stored()).toEqual([]);
  });

  it('saves each command at once, and marks it before its first send', () => {
    let atSend;
    timeline('ab', () => {
      atSend = stored();
      return timer(5).pipe(map(() => (atSend.push(...stored()), { id: 'a' })));
    });
    expect(atSend).toEqual(['a maybeSent', 'a maybeSent', 'b unsent']);
  });

  it('calls a lost reply unknown, and repeats the same command until it is settled', () => {
    expect(timeline('ab', drops, hangs, refuses('internal'))).toEqual([
      ...[
        '0 a sending',
        '10 a unknown',
        '260 a unknown',
        '5260 a unknown',
        '5760 a unknown',
        '5770 a unknown',
      ],
      ...[
        '5770 - open',
        '6770 a unknown',
        '6780 - closed',
        '6780 a accepted',
        '6780 b sending',
        '6790 b accepted',
      ],
    ]);
    expect(sent.slice(0, 4)).toEqual(Array(4).fill(requests.a.command));
  });

  it('carries on after a refusal', () => {
    expect(timeline('ab', refuses('invalid_size'))).toEqual([
      '0 a sending',
      '10 a refused',
      '10 b sending',
      '20 b accepted',
    ]);
  });

  it('waits out a rate limit, with the outcome not in doubt', () => {
    expect(timeline('a', refuses('rate_limited', 3))).toEqual([
      '0 a sending',
      '10 a sending',
      '3010 a sending',
      '3020 a accepted',
    ]);
  });

  it("takes a proxy's refusal as final only if no earlier attempt can have arrived", () => {
    expect(timeline('a', proxySays(404)).at(-1)).toBe('10 a refused');
    expect(timeline('a', drops, proxySays(404)).at(-1)).toBe('780 a accepted');
  });

  it('does not take just any successful response for its reply', () => {
    expect(
      timeline(
        'a',
        after(10, () => of({ portal: 'Sign in' })),
      )[1],
    ).toBe('10 a unknown');
  });

  it('does not claim that a command failed when the server may have forgotten it', () => {
    now = 48 * 3_600_000;
    store
      .add({ ...saved('a', 'maybeSent'), command: { ...buy, id: 'a', expiresAt: new Date(0).toISOString() } })
      .subscribe();
    let last;
    marbles(() => queue(NEVER, refuses('command_expired')).subscribe((event) => (last = event)));
    expect(last.problem.detail).toContain('Check the order history');
  });

  it('resumes after a reload, in order and ahead of new commands', () => {
    marbles(({ cold, expectObservable }) => {
      expectObservable(queue(cold('ab', requests), hangs).pipe(map(({ id }) => id)), '^---!').toBe('a');
    });
    expect(timeline('c')).toEqual([
      ...[
        '0 - restored',
        '0 a unknown',
        '10 a accepted',
        '10 b sending',
        '20 b accepted',
        '20 c sending',
        '30 c accepted',
      ],
    ]);
  });

  it('withdraws only what was never sent', () => {
    expect(timeline('abwv')).toEqual(['0 a sending', '3 b withdrawn', '10 a accepted']);
    expect(stored()).toEqual([]);
  });

  const sendTimes = (lines) => lines.filter((line) => line.endsWith('sending'));

  it('sends a burst at once and the rest at the rate limit', () => {
    ports = { rateLimit: () => ({ commandsPerSecond: 2, commandBurst: 2 }) };
    expect(sendTimes(timeline('abcs'))).toEqual([
      '0 a sending',
      '10 b sending',
      '500 c sending',
      '1000 s sending',
    ]);
  });

  it('can withdraw a command that waits for the rate limit', () => {
    ports = { rateLimit: () => ({ commandsPerSecond: 1, commandBurst: 1 }) };
    expect(timeline('a 99ms b 99ms v')).toEqual(['0 a sending', '10 a accepted', '200 b withdrawn']);
  });

  it('opens the circuit in an outage, probes with one command, and closes it when the server is back', () => {
    ports = { recoveries: defer(() => timer(900 - asyncScheduler.now())) };
    expect(timeline('ab', drops, drops, drops).filter((line) => !line.endsWith('unknown'))).toEqual([
      ...['0 a sending', '780 - open', '910 - closed', '910 a accepted', '910 b sending', '920 b accepted'],
    ]);
    expect(sent.map(({ id }) => id).join('')).toBe('aaaab');
  });

  it('takes a rate limit for no outage, and waits it out whatever else it hears', () => {
    ports = { recoveries: timer(1) };
    const lines = timeline('a', ...Array(3).fill(refuses('rate_limited', 2)));
    expect(lines.filter((line) => !line.endsWith('sending'))).toEqual(['6040 a accepted']);
  });

  it('lets a cancel-all pass the unsent orders that it leaves alone, but none that it covers', () => {
    timeline('asbx');
    expect(sent.map(({ id }) => id).join('')).toBe('abxs');
  });

  it('does not send a command whose withdrawal is still waiting for the store', () => {
    const add = store.add.bind(store);
    store.add = (record) => add(record).pipe(delay(record.command.id === 'c' ? 100 : 0));
    timeline('abcv');
    expect(sent.map(({ id }) => id).join('')).toBe('ac');
  });

  it('waits for one write before each send, and for none after it', () => {
    spyOn(store, 'advance').and.callThrough();
    spyOn(store, 'remove').and.returnValue(timer(1000));
    expect(sendTimes(timeline('ab'))).toEqual(['0 a sending', '10 b sending']);
    expect(store.advance.calls.allArgs()).toEqual([['b', 'maybeSent']]);
  });

  describe('beside another tab', () => {
    const whileOtherTab = (change) => (command) => change().pipe(switchMap(() => accepts(command)));
    beforeEach(() => ['a', 'b'].forEach((id) => store.add(saved(id)).subscribe()));

    it('does not send what that tab has withdrawn', () => {
      expect(
        timeline(
          '',
          whileOtherTab(() => store.advance('b', 'withdrawn')),
        ).at(-1),
      ).toBe('10 b withdrawn');
      expect(sent.length).toBe(1);
    });

    it('does not withdraw what that tab has sent', () => {
      expect(
        timeline(
          '-v',
          whileOtherTab(() => store.advance('b', 'maybeSent')),
        ).slice(-2),
      ).toEqual(['10 b unknown', '20 b accepted']);
    });

    it('does not withdraw what that tab has settled, and fetches its answer', () => {
      expect(
        timeline(
          '-v',
          whileOtherTab(() => store.remove('b')),
        ).slice(-2),
      ).toEqual(['10 b unknown', '20 b accepted']);
    });
  });

  it('refuses an order when it is full, but still takes a cancel', () => {
    const orders = Array.from({ length: QUEUE_LIMIT + 1 }, (_, index) => enqueue(`${index}`));
    const refused = [];
    marbles(() => {
      queue(from([...orders, enqueue('out', { type: 'cancelAll' })])).subscribe(
        ({ type, id }) => type === 'refused' && refused.push(id),
      );
    });
    expect(refused).toEqual([`${QUEUE_LIMIT}`]);
    expect(sent.length).toBe(QUEUE_LIMIT + 1);
    expect(sent.at(-1).id).toBe('out');
  });

  for (const [fault, result] of [
    ['fails', throwError(() => new Error('Denied.'))],
    ['hangs', NEVER],
  ]) {
    it(`reports a store that ${fault}, and sends all the same`, () => {
      for (const method of ['load', 'add', 'advance', 'remove']) spyOn(store, method).and.returnValue(result);
      const lines = timeline('ab').map((line) => line.replace(/^\d+ /, ''));
      expect(lines).toContain('- storeFailed');
      expect(lines.filter((line) => line !== '- storeFailed')).toEqual([
        'a sending',
        'a accepted',
        'b sending',
        'b accepted',
      ]);
    });
  }
});
