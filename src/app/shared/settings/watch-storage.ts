import { assertInInjectionContext, DestroyRef, inject } from '@angular/core';

/**
 * Calls `changed` with each key of `localStorage` that another tab writes, or with null if any may have
 * changed. It ends with the injection context; without one, as for a module's constant, it lasts with the page.
 */
export function watchStorage(changed: (key: string | null) => void): void {
  const signal = ownerEnds();
  addEventListener('storage', ({ key }) => changed(key), { signal });
  // A page in the browser's back and forward cache hears nothing.
  addEventListener('pageshow', ({ persisted }) => persisted && changed(null), { signal });
}

/** Aborts when the injection context is destroyed, if there is one. */
export function ownerEnds(): AbortSignal | undefined {
  try {
    assertInInjectionContext(ownerEnds);
  } catch {
    return undefined;
  }
  const life = new AbortController();
  inject(DestroyRef).onDestroy(() => life.abort());
  return life.signal;
}
