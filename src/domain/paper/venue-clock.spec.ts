import { LONGEST_LAG_MS, VenueClock } from './venue-clock';

describe('VenueClock', () => {
  for (const skew of [-3000, 0, 1300, 86_400_000]) {
    it(`places our own moments by the quickest report, with the venue's clock ${skew} ms from ours`, () => {
      const clock = new VenueClock();
      clock.noteBook({ received: 1000, stamp: 1000 + skew });
      clock.noteTrade(1400, 1150 + skew);
      const late = (stamp) => clock.compare({ received: 1500, stamp: stamp + skew }, { received: 1200 });
      expect([late(1199), late(1200), late(1201)]).toEqual([-1, 0, 1]);
    });
  }

  it('takes trades for late, and not the clock for slow, while no book bears a time', () => {
    const clock = new VenueClock();
    const book = { received: 1000 };
    clock.noteBook(book);
    expect(clock.compare(clock.noteTrade(1200, 990), book)).toBeLessThan(0);
  });

  it('calls no trade late until a book has borne a time', () => {
    const clock = new VenueClock();
    expect(clock.lateness(clock.noteTrade(9000, 4000))).toBeUndefined();
    clock.noteBook({ received: 9100, stamp: 4100 });
    expect(clock.lateness(clock.noteTrade(9300, 4100))).toBe(200);
  });

  it('goes by the order of reports if no book bears a time and the trades are stamped far off', () => {
    const clock = new VenueClock();
    clock.noteTrade(60_000, 5);
    expect(clock.compare(clock.noteTrade(61_000, 5), { received: 60_500 })).toBeGreaterThan(0);
  });

  it('gets over a stamp that is far in the future', () => {
    const clock = new VenueClock();
    const wrong = { received: 0, stamp: 1e15 };
    const right = [1, 2]
      .map((spans) => spans * (LONGEST_LAG_MS + 1))
      .map((at) => ({ received: at, stamp: at }));
    for (const moment of [wrong, ...right]) clock.noteBook(moment);
    expect(clock.compare(wrong, right[0])).toBeLessThan(0);
    expect(clock.compare(right[1], { received: right[1].received })).toBe(0);
  });
});
