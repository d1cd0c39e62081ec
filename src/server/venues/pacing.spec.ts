import { FakeClock } from '../../exchange/testing/fake-clock';
import { RequestPacer } from './request-pacer';
import { Backoff, DEFAULT_TIMINGS } from './timings';
import { refusal } from './venue-error';

describe('Pacing calls to a venue', () => {
  it('allows a burst, and then spaces calls by their weight', () => {
    const pacer = new RequestPacer({ burst: 100, perSecond: 10 }, new FakeClock());
    expect([50, 50, 50, 10].map((weight) => pacer.reserve(weight))).toEqual([0, 0, 5000, 6000]);
  });

  it('retries at once, then ever more slowly, until there has been calm', () => {
    const clock = new FakeClock();
    const backoff = new Backoff(DEFAULT_TIMINGS, clock);
    spyOn(Math, 'random').and.returnValue(1);
    expect(Array.from({ length: 8 }, () => backoff.next() / 1000)).toEqual([0, 1, 2, 4, 8, 16, 30, 30]);
    clock.time += DEFAULT_TIMINGS.stableMs + 1;
    expect(backoff.next()).toBe(0);
  });

  it('reads Retry-After as seconds or a date, and waits anyway without one', () => {
    const waitFor = (header) => refusal('Venue', 429, header, Date.UTC(2030, 0, 1)).waitMs;
    expect(['7', 'Tue, 01 Jan 2030 00:01:00 GMT', 'soon', undefined].map(waitFor)).toEqual([
      7000, 60_000, 30_000, 30_000,
    ]);
  });
});
