const PREFIX = 'tickbook.layout.';

/** Layouts as text, by name. Each is kept apart, so that damage to one spares the rest. */
export interface LayoutStore {
  names(): string[];
  get(name: string): string | undefined;
  /** @throws if there is no room. */
  set(name: string, text: string): void;
  delete(name: string): void;
}

export interface LayoutStores {
  /** The layouts that all windows share. */
  readonly named: LayoutStore;
  /** What this window shows. It outlasts a reload, and a duplicated tab gets a copy. */
  readonly window: LayoutStore;
  /** What the window that was last used shows. */
  readonly lastWindow: LayoutStore;
}

export function browserStores(): LayoutStores {
  return {
    named: browserStore(() => localStorage, PREFIX),
    window: browserStore(() => sessionStorage, 'tickbook.window.'),
    lastWindow: browserStore(() => localStorage, 'tickbook.lastWindow.'),
  };
}

/** Stores that start as copies, and never change the originals. */
export function copiesOf({ named, window, lastWindow }: LayoutStores): LayoutStores {
  return { named: memoryStore(named), window: memoryStore(window), lastWindow: memoryStore(lastWindow) };
}

/** The browser's storage; or, where that is forbidden, a store that lasts as long as the page. */
function browserStore(open: () => Storage, prefix: string): LayoutStore {
  try {
    const storage = open();
    return {
      names: () =>
        Object.keys(storage).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : [])),
      get: (name) => storage.getItem(prefix + name) ?? undefined,
      set: (name, text) => storage.setItem(prefix + name, text),
      delete: (name) => storage.removeItem(prefix + name),
    };
  } catch (error: unknown) {
    console.warn('This browser forbids storage, so layouts last until the page closes.', error);
    return memoryStore();
  }
}

function memoryStore(original?: LayoutStore): LayoutStore {
  const texts = new Map(original?.names().map((name) => [name, original.get(name)]));
  return {
    names: () => [...texts.keys()],
    get: (name) => texts.get(name),
    set: (name, text) => void texts.set(name, text),
    delete: (name) => void texts.delete(name),
  };
}
