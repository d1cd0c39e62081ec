import { PlayedTime } from './played-time';

describe('The time of a played recording', () => {
  let elapsed, time;
  const reading = () => [time.now(), time.replayClock().speed];

  beforeEach(() => {
    elapsed = 0;
    time = new PlayedTime(() => elapsed);
  });

  it('runs through a silence at its speed, and waits for an event that is late', () => {
    expect(time.replayClock()).toBeUndefined();
    expect([time.expect(5000, 10), time.expect(65_000, 10)]).toEqual([0, 6000]);
    const readings = [1000, 6100, 7000].map((ms) => ((elapsed = ms), reading()));
    expect(readings).toEqual([
      [15_000, 10],
      [65_000, 10],
      [65_000, 0],
    ]);
  });

  it('is not to be counted on at the highest speed', () => {
    time.expect(5000, Infinity);
    time.expect(65_000, Infinity);
    expect(reading()).toEqual([65_000, 0]);
  });

  it('stands still after the last event', () => {
    time.expect(5000, 10);
    time.reach();
    time.stop();
    elapsed = 100;
    expect(reading()).toEqual([5000, 0]);
  });
});
