const PREFIX = 'tickbook.layout.';

/** Saved layouts as text, by name. Each is kept apart, so that damage to one spares the rest. */
export interface LayoutStore {
  names(): string[];
  get(name: string): string | undefined;
  /** @throws if there is no room. */
  set(name: string, text: string): void;
  delete(name: string): void;
}

/** The browser's storage; or, where that is forbidden, a store that lasts as long as the page. */
export function browserStore(): LayoutStore {
  try {
    const storage = localStorage;
    return {
      names: () =>
        Object.keys(storage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : [])),
      get: (name) => storage.getItem(PREFIX + name) ?? undefined,
      set: (name, text) => storage.setItem(PREFIX + name, text),
      delete: (name) => storage.removeItem(PREFIX + name),
    };
  } catch (error: unknown) {
    console.warn('This browser forbids storage, so layouts last until the page closes.', error);
    return memoryStore();
  }
}

/** Starts as a copy of `original`, which it never changes. */
export function memoryStore(original?: LayoutStore): LayoutStore {
  const texts = new Map(original?.names().map((name) => [name, original.get(name)]));
  return {
    names: () => [...texts.keys()],
    get: (name) => texts.get(name),
    set: (name, text) => void texts.set(name, text),
    delete: (name) => void texts.delete(name),
  };
}
