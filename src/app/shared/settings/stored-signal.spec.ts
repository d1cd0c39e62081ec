import { Settings } from './settings';
import { signalSavedBy, storedSignal } from './stored-signal';

const KEY = 'tickbook.paintInterval';

describe('storedSignal', () => {
  let stored;

  beforeEach(() => {
    stored = new Map();
    spyOn(console, 'warn');
    spyOn(Storage.prototype, 'getItem').and.callFake((key) => stored.get(key) ?? null);
    spyOn(Storage.prototype, 'setItem').and.callFake((key, text) => stored.set(key, text));
  });

  it('keeps a change, zero included, for the next page', () => {
    new Settings().paintInterval.update((ms) => ms - 100);
    expect(stored.get(KEY)).toBe('{"version":1,"value":0}');
    expect(new Settings().paintInterval()).toBe(0);
  });

  it('builds an update on what another tab has stored since', () => {
    const [one, other] = [new Settings(), new Settings()];
    one.paintInterval.update((ms) => ms + 10);
    other.paintInterval.update((ms) => ms + 20);
    expect(other.paintInterval()).toBe(130);
  });

  it('holds the paint interval within its range', () => {
    const { paintInterval } = new Settings();
    paintInterval.set(9000);
    expect(paintInterval()).toBe(300);
  });

  it('refuses a value that is unfit, and keeps the last one', () => {
    const { paintInterval } = new Settings();
    paintInterval.set(50);
    expect(() => paintInterval.set(NaN)).toThrowError(/tickbook.paintInterval/);
    expect([paintInterval(), new Settings().paintInterval()]).toEqual([50, 50]);
  });

  describe('with migrations', () => {
    const open = () =>
      storedSignal('delay', {
        fallback: { ms: 0 },
        parse: (value) => (Number.isFinite(value?.ms) ? value : undefined),
        migrations: [(seconds) => seconds * 1000, (ms) => ({ ms })],
      });

    for (const [version, value] of [
      [1, 2],
      [2, 2000],
      [3, { ms: 2000 }],
    ]) {
      it(`brings version ${version} up to date, and writes only on a change`, () => {
        const text = JSON.stringify({ version, value });
        stored.set('tickbook.delay', text);
        const delay = open();
        expect([delay(), stored.get('tickbook.delay')]).toEqual([{ ms: 2000 }, text]);

        delay.update(({ ms }) => ({ ms: ms + 1 }));
        expect(stored.get('tickbook.delay')).toBe('{"version":3,"value":{"ms":2001}}');
      });
    }

    it('builds an update on what a tab with an older release has stored since', () => {
      const delay = open();
      stored.set('tickbook.delay', '{"version":1,"value":5}');
      delay.update(({ ms }) => ({ ms: ms + 1 }));
      expect(delay()).toEqual({ ms: 5001 });
    });
  });

  for (const text of ['{', '7', 'null', '{"version":2,"value":50}', '{"version":1,"value":"fast"}']) {
    it(`uses the default, warns, and leaves storage alone, when it holds ${text}`, () => {
      stored.set(KEY, text);
      expect(new Settings().paintInterval()).toBe(100);
      expect(stored.get(KEY)).toBe(text);
      expect(console.warn).toHaveBeenCalledTimes(1);
    });
  }

  it('works when storage is denied', () => {
    Storage.prototype.getItem.and.throwError('denied');
    Storage.prototype.setItem.and.throwError('denied');
    const { paintInterval } = new Settings();
    paintInterval.set(50);
    expect(paintInterval()).toBe(50);
  });
});

describe('signalSavedBy', () => {
  it('saves each change as it is made', () => {
    const saved = [];
    const count = signalSavedBy(1, (value) => saved.push(value));
    count.set(2);
    count.update((value) => value * 10);
    expect([count(), saved]).toEqual([20, [2, 20]]);
  });
});
