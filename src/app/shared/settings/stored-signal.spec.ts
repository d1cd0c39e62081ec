import { Injector, runInInjectionContext, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Settings } from './settings';
import { signalSavedBy, storedSignal } from './stored-signal';

const KEY = 'tickbook.paintInterval';
const owned = (create) => TestBed.runInInjectionContext(create);
const newSettings = () => owned(() => new Settings());
const saved = (version, value) => ({ version, value, writers: jasmine.any(Object) });

describe('storedSignal', () => {
  let stored;

  beforeEach(() => {
    stored = new Map();
    spyOn(console, 'warn');
    spyOn(Storage.prototype, 'getItem').and.callFake((key) => stored.get(key) ?? null);
    spyOn(Storage.prototype, 'setItem').and.callFake((key, text) => stored.set(key, text));
  });

  it('keeps a change, zero included, for the next page', () => {
    newSettings().paintInterval.update((ms) => ms - 100);
    expect(JSON.parse(stored.get(KEY))).toEqual(saved(1, 0));
    expect(newSettings().paintInterval()).toBe(0);
  });

  it('builds an update on what another tab has stored since', () => {
    const [one, other] = [newSettings(), newSettings()];
    one.paintInterval.update((ms) => ms + 10);
    other.paintInterval.update((ms) => ms + 20);
    expect(other.paintInterval()).toBe(130);
  });

  it('holds the paint interval within its range', () => {
    const { paintInterval } = newSettings();
    paintInterval.set(9000);
    expect(paintInterval()).toBe(300);
  });

  it('refuses a value that is unfit, and keeps the last one', () => {
    const { paintInterval } = newSettings();
    paintInterval.set(50);
    expect(() => paintInterval.set(NaN)).toThrowError(/tickbook.paintInterval/);
    expect([paintInterval(), newSettings().paintInterval()]).toEqual([50, 50]);
  });

  describe('with migrations', () => {
    const open = () =>
      owned(() =>
        storedSignal('delay', {
          fallback: { ms: 0 },
          parse: (value) => (Number.isFinite(value?.ms) ? value : undefined),
          migrations: [(seconds) => seconds * 1000, (ms) => ({ ms })],
        }),
      );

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
        expect(JSON.parse(stored.get('tickbook.delay'))).toEqual(saved(3, { ms: 2001 }));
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
      expect(newSettings().paintInterval()).toBe(100);
      expect(stored.get(KEY)).toBe(text);
      expect(console.warn).toHaveBeenCalledTimes(1);
    });
  }

  describe('beside other tabs', () => {
    const LIST = 'tickbook.list';
    const list = () => storedSignal('list', { fallback: [], parse: (value) => value });
    const add = (item) => (items) => [...items, item];
    const arrive = (text) => {
      stored.set(LIST, text);
      dispatchEvent(new StorageEvent('storage', { key: LIST }));
    };
    const theirs = (value, writers) => JSON.stringify({ version: 1, value, writers });

    it('follows their writes, and returns to the default when they clear storage', () => {
      const items = owned(list);
      arrive(theirs(['a']));
      expect(items()).toEqual(['a']);
      stored.clear();
      dispatchEvent(new StorageEvent('storage', { key: null }));
      expect(items()).toEqual([]);
    });

    it('follows another signal of its name in the same page', () => {
      const [one, other] = [owned(list), owned(list)];
      one.update(add('a'));
      expect(other()).toEqual(['a']);
    });

    it('makes again, once, just the changes that a write at the same moment dropped', () => {
      const items = owned(list);
      items.update(add('a'));
      const { writers } = JSON.parse(stored.get(LIST));
      items.update(add('b'));
      arrive(theirs(['a', 'x'], { ...writers, other: 1 }));
      arrive(stored.get(LIST));
      expect(items()).toEqual(['a', 'x', 'b']);
      expect(JSON.parse(stored.get(LIST))).toEqual(saved(1, ['a', 'x', 'b']));
    });

    it('does not bring back what they removed on purpose', () => {
      const items = owned(list);
      items.update(add('a'));
      arrive(theirs([], { ...JSON.parse(stored.get(LIST)).writers, other: 1 }));
      expect(items()).toEqual([]);
    });

    it('never writes over a newer release’s value', () => {
      const items = owned(list);
      const newer = '{"version":2,"value":{"items":[]}}';
      items.update(add('a'));
      arrive(newer);
      items.update(add('b'));
      expect([items(), stored.get(LIST)]).toEqual([['a', 'b'], newer]);
    });

    it('stops listening when its owner is destroyed', () => {
      const owner = Injector.create({ providers: [] });
      const items = runInInjectionContext(owner, list);
      owner.destroy();
      arrive(theirs(['a']));
      owned(list).update(add('b'));
      expect(items()).toEqual([]);
    });
  });

  it('works when storage is denied', () => {
    Storage.prototype.getItem.and.throwError('denied');
    Storage.prototype.setItem.and.throwError('denied');
    const { paintInterval } = newSettings();
    paintInterval.set(50);
    expect(paintInterval()).toBe(50);
  });
});

describe('signalSavedBy', () => {
  it('saves each change as it is made', () => {
    const saved = [];
    const count = signalSavedBy(
      () => 1,
      (value) => saved.push(value),
    );
    count.set(2);
    count.update((value) => value * 10);
    expect([count(), saved]).toEqual([20, [2, 20]]);
  });

  it('follows a change that is saved elsewhere', () => {
    const elsewhere = signal(1);
    const count = signalSavedBy(elsewhere, () => undefined);
    count.set(2);
    elsewhere.set(3);
    expect(count()).toBe(3);
  });
});
