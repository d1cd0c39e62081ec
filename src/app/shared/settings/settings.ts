import { Injectable } from '@angular/core';
import { storedSignal } from './stored-signal';

const MAX_PAINT_INTERVAL = 300;

/** The user's preferences on this device. */
@Injectable({ providedIn: 'root' })
export class Settings {
  /** Milliseconds between paints of market data. 0 paints on every frame. */
  readonly paintInterval = storedSignal<number>('paintInterval', {
    fallback: 100,
    parse: (value) =>
      typeof value === 'number' && Number.isFinite(value)
        ? Math.min(MAX_PAINT_INTERVAL, Math.max(0, Math.round(value)))
        : undefined,
  });
}
