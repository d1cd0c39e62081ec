import { signal, untracked, type WritableSignal } from '@angular/core';

export interface StoredSignalOptions<T> {
  /** Raise it when the value's shape changes. A value stored under another version is ignored. */
  readonly version: number;
  readonly fallback: T;
  /** Returns a value that is fit to use, or undefined. It sees what is stored and what is set. */
  readonly parse: (value: unknown) => T | undefined;
}

/** A signal kept in `localStorage` as `tickbook.<name>`. Without storage it lasts as long as the page. */
export function storedSignal<T>(name: string, options: StoredSignalOptions<T>): WritableSignal<T> {
  const { version, fallback, parse } = options;
  const key = `tickbook.${name}`;
  const state = signal(read(key, options) ?? fallback);
  let saved = true;
  const setInMemory = state.set.bind(state);
  state.set = (wanted) => {
    const value = parse(wanted);
    if (value === undefined) return;
    setInMemory(value);
    saved = write(key, { version, value });
  };
  // Another tab may have written since, and its change must not be lost.
  state.update = (change) => state.set(change((saved ? read(key, options) : undefined) ?? untracked(state)));
  return state;
}

function read<T>(key: string, { version, parse }: StoredSignalOptions<T>): T | undefined {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? 'null') as {
      version?: unknown;
      value?: unknown;
    } | null;
    return stored?.version === version ? parse(stored.value) : undefined;
  } catch (error: unknown) {
    console.warn(`${key} could not be read, so its default applies.`, error);
    return undefined;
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
