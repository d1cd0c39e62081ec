import { FakeClock } from '../testing/fake-clock';
import { pruneReceipts, RECEIPT_LIFETIME_MS } from './prune-receipts';

describe('pruneReceipts', () => {
  it('goes on until every old receipt is gone, then rests for a minute', async () => {
    const clock = new FakeClock(RECEIPT_LIFETIME_MS);
    let steps = 50;
    const forgetReceipts = jasmine.createSpy().and.callFake(async () => (steps-- > 0 ? 2000 : 0));
    const stop = pruneReceipts({ forgetReceipts }, clock, fail);
    await clock.advance(119_000);
    expect(forgetReceipts.calls.allArgs()).toEqual(Array(51).fill([60_000]));
    await clock.advance(2000);
    expect(forgetReceipts).toHaveBeenCalledTimes(52);
    stop();
    expect(clock.timers.size).toBe(0);
  });
});
