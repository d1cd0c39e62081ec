import { FakeClock, settled } from '../../exchange/testing/fake-clock';
import { MAX_WAITING, ROUND_MS, WorkScheduler } from './work-scheduler';

describe('WorkScheduler', () => {
  let clock;
  let scheduler;
  let done;
  beforeEach(() => {
    clock = new FakeClock();
    scheduler = new WorkScheduler(clock);
    done = [];
  });

  it('lets addresses take turns, each in its own order', async () => {
    for (const name of ['a1', 'a2', 'a3', 'b1', 'b2']) scheduler.run(name[0], () => done.push(name));
    await settled();
    expect(done).toEqual(['a1', 'b1', 'a2', 'b2', 'a3']);
  });

  it('gives the event loop a turn once a round has used its time, counting what promises did', async () => {
    const slow = async (name) => {
      await Promise.resolve();
      clock.time += ROUND_MS / 2;
      done.push(name);
    };
    for (const name of [1, 2, 3]) scheduler.run('a', () => void slow(name));
    await settled();
    expect(done).toEqual([1, 2]);
    await settled();
    expect(done).toEqual([1, 2, 3]);
  });

  it('refuses only the address that has too much waiting', () => {
    for (let count = 0; count < MAX_WAITING; count++) scheduler.run('a', () => undefined);
    expect(() => scheduler.admit('a')).toThrowError(/from this address are waiting/);
    expect(() => scheduler.admit('b')).not.toThrow();
  });
});
