import { ServerClock } from './clock';

describe('ServerClock', () => {
  let elapsed;
  let clock;

  beforeEach(() => {
    elapsed = 0;
    clock = new ServerClock(() => elapsed);
    clock.observe(1_000_000);
  });

  it("runs on from the server's time, whatever the device's clock says", () => {
    elapsed = 250;
    expect(clock.now()).toBe(1_000_250);
  });

  it('is not set back by a report that was held up', () => {
    elapsed = 3000;
    clock.observe(1_001_000);
    expect(clock.now()).toBe(1_003_000);
  });

  it('follows a server whose clock has really gone back', () => {
    for (let report = 0; report < 8; report++) clock.observe(500);
    expect(clock.now()).toBe(500);
  });
});
