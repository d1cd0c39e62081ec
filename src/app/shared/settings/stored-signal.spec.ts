import { Settings } from './settings';

const KEY = 'tickbook.paintInterval';

describe('Settings', () => {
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
    paintInterval.set(NaN);
    expect(paintInterval()).toBe(300);
  });

  for (const text of ['{', '7', '{"version":2,"value":50}', '{"version":1,"value":"fast"}']) {
    it(`uses the default, and leaves storage alone, when it holds ${text}`, () => {
      stored.set(KEY, text);
      expect(new Settings().paintInterval()).toBe(100);
      expect(stored.get(KEY)).toBe(text);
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
