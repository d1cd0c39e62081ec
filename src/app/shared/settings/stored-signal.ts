import { computed, signal, untracked, type Signal } from '@angular/core';

/** A signal whose changes are saved. */
export interface StoredSignal<T> extends Signal<T> {
  set(value: T): void;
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

/**
 * A signal kept in `localStorage` as `tickbook.<name>`. Without storage it lasts as long as the page.
 * Setting a value that `parse` refuses is an error.
 */
export function storedSignal<T>(name: string, options: StoredSignalOptions<T>): StoredSignal<T> {
  const key = `tickbook.${name}`;
  const state = signal(read(key, options) ?? options.fallback);
  let isSaved = true;

  const set = (wanted: T): void => {
    const value = options.parse(wanted);
    if (value === undefined) throw new TypeError(`The value is not fit for ${key}, which is unchanged.`);
    state.set(value);
    isSaved = write(key, { version: versionOf(options), value });
  };
  // Another tab may have written since, and its change must not be lost.
  const latest = (): T => (isSaved ? read(key, options) : undefined) ?? untracked(state);
  return withWrites(state, set, latest);
}

/** A signal that hands each change to `save` at once. An effect would miss the last before its owner's end. */
export function signalSavedBy<T>(initial: T, save: (value: T) => void): StoredSignal<T> {
  const state = signal(initial);
  return withWrites(state, (value) => {
    state.set(value);
    save(value);
  });
}

function withWrites<T>(
  state: Signal<T>,
  set: (value: T) => void,
  latest: () => T = () => untracked(state),
): StoredSignal<T> {
  return Object.assign(computed(state), { set, update: (change: (value: T) => T) => set(change(latest())) });
}

function versionOf({ migrations = [] }: StoredSignalOptions<unknown>): number {
  return migrations.length + 1;
}

/** Storage is left as it is, so a tab that still runs an older release can go on reading it. */
function read<T>(key: string, options: StoredSignalOptions<T>): T | undefined {
  try {
    const text = localStorage.getItem(key);
    return text === null ? undefined : migrate(JSON.parse(text), options);
  } catch (error: unknown) {
    console.warn(`${key} could not be read, so its default applies.`, error);
    return undefined;
  }
}

function migrate<T>(stored: unknown, options: StoredSignalOptions<T>): T {
  const { version, value } = Object(stored) as { version?: unknown; value?: unknown };
  if (typeof version !== 'number') throw new Error('It has no version.');
  if (version > versionOf(options)) throw new Error(`Version ${version} is from a newer release.`);
  const steps = options.migrations?.slice(Math.max(0, version - 1)) ?? [];
  const current = options.parse(steps.reduce((older, step) => step(older), value));
  if (current === undefined) throw new Error('Its value is not valid.');
  return current;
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
