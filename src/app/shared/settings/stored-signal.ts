import { computed, linkedSignal, signal, untracked, type Signal } from '@angular/core';
import { isRecord } from './is-record';
import { RecentChanges, type Writers } from './recent-changes';
import { ownerEnds, watchStorage } from './watch-storage';

/** A signal whose changes are saved. */
export interface StoredSignal<T> extends Signal<T> {
  set(value: T): void;
  /** `change` runs again if another tab wrote at the same moment, so it must work from its argument alone. */
  update(change: (value: T) => T): void;
}

export interface StoredSignalOptions<T> {
  readonly fallback: T;
  /** Returns a value that is fit to use, or undefined. It sees what is stored and what is set. */
  readonly parse: (value: unknown) => T | undefined;
  /**
   * Add one when the value's shape changes: the first takes version 1 to 2, the next 2 to 3. The version
   * that is written follows from their number, so it cannot rise without one.
   */
  readonly migrations?: readonly ((value: unknown) => unknown)[];
}

interface Stored<T> {
  /** Absent if what is stored cannot be used. */
  readonly value?: T;
  readonly writers?: Writers;
  /** A newer release wrote it, so it must not be overwritten. */
  readonly isNewer?: boolean;
}

/** Has an event for each key that this page writes, of which the browser tells only other pages. */
const ownWrites = new EventTarget();

/**
 * A signal kept in `localStorage` as `tickbook.<name>`, and in step with every other of that name, in any
 * tab. Where it cannot be saved it lasts as long as the page. Setting a value that `parse` refuses is an error.
 */
export function storedSignal<T>(name: string, options: StoredSignalOptions<T>): StoredSignal<T> {
  const key = `tickbook.${name}`;
  const state = signal(read(key, options).value ?? options.fallback, { equal: sameJson });
  const recent = new RecentChanges<T>();
  let isSaved = true;

  const save = (value: T, { writers, isNewer }: Stored<T>): void => {
    state.set(value);
    isSaved = !isNewer && write(key, { version: versionOf(options), value, writers: recent.sign(writers) });
    if (isSaved) ownWrites.dispatchEvent(new Event(key));
  };

  /** The stored value, with any changes of ours that another tab has written over. */
  const latest = ({ value = untracked(state), writers }: Stored<T>): T =>
    recent.missingFrom(writers).reduce((sum, change) => options.parse(change(sum)) ?? sum, value);

  const update = (change: (value: T) => T): void => {
    const stored = read(key, options);
    const value = options.parse(change(isSaved ? latest(stored) : untracked(state)));
    if (value === undefined) throw new TypeError(`The value is not fit for ${key}, which is unchanged.`);
    recent.add(change);
    save(value, stored);
  };

  const show = ({ value }: Stored<T>): void => {
    if (value !== undefined) state.set(value);
  };

  watchStorage((changed) => {
    if (changed !== null && changed !== key) return;
    const stored = read(key, options);
    if (recent.missingFrom(stored.writers).length > 0) save(latest(stored), stored);
    else show(stored);
  });
  ownWrites.addEventListener(key, () => show(read(key, options)), { signal: ownerEnds() });

  return withWrites(state, update);
}

/**
 * A signal that follows `saved`, and hands each change to `save` at once. An effect would miss the last before
 * its owner's end.
 */
export function signalSavedBy<T>(saved: () => T, save: (value: T) => void): StoredSignal<T> {
  const state = linkedSignal(saved, { equal: sameJson });
  return withWrites(state, (change) => {
    state.update(change);
    save(untracked(state));
  });
}

export function sameJson(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

function withWrites<T>(state: Signal<T>, update: StoredSignal<T>['update']): StoredSignal<T> {
  return Object.assign(computed(state), { update, set: (value: T) => update(() => value) });
}

function versionOf({ migrations = [] }: StoredSignalOptions<unknown>): number {
  return migrations.length + 1;
}

/** Storage is left as it is, so a tab that still runs an older release can go on reading it. */
function read<T>(key: string, options: StoredSignalOptions<T>): Stored<T> {
  let isNewer = false;
  try {
    const text = localStorage.getItem(key);
    if (text === null) return { value: options.fallback };
    const { version, value, writers } = Object(JSON.parse(text)) as Record<string, unknown>;
    if (typeof version !== 'number') throw new Error('It has no version.');
    isNewer = version > versionOf(options);
    if (isNewer) throw new Error(`Version ${version} is from a newer release.`);
    const steps = options.migrations?.slice(Math.max(0, version - 1)) ?? [];
    const current = options.parse(steps.reduce((older, step) => step(older), value));
    if (current === undefined) throw new Error('Its value is not valid.');
    return { value: current, writers: isRecord(writers) ? (writers as Writers) : undefined };
  } catch (error: unknown) {
    console.warn(`${key} could not be read, so it is ignored.`, error);
    return { isNewer };
  }
}

function write(key: string, stored: object): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(stored));
    return true;
  } catch (error: unknown) {
    console.warn(`${key} could not be saved, so it lasts until the page closes.`, error);
    return false;
  }
}
