import { inject, signal } from '@angular/core';
import { REPLAY } from '../../backend/worker-link/replay';
import {
  storedSignal,
  type StoredSignal,
  type StoredSignalOptions,
} from '../../shared/settings/stored-signal';

/** Whether this desk plays a recording in the page, whose markets and times mean nothing afterwards. */
export function injectIsReplay(): boolean {
  return inject(REPLAY, { optional: true }) !== null;
}

/** A stored signal for a value that names markets. A replay gets one of its own, which ends with it. */
export function deskSignal<T>(name: string, options: StoredSignalOptions<T>): StoredSignal<T> {
  return injectIsReplay() ? signal(options.fallback) : storedSignal(name, options);
}
