import { Injectable, signal, type Signal } from '@angular/core';
import { storedSignal } from '../../shared/settings/stored-signal';

const STEP_KEY = 'tickbook.tourStep';
const VERSION = 1;

/** The tour starts by itself in the first window that a browser opens. There it outlasts a reload. */
@Injectable({ providedIn: 'root' })
export class TourProgress {
  private readonly reached = signal(readStep());

  /** From 1. Undefined while there is no tour. */
  readonly step: Signal<number | undefined> = this.reached.asReadonly();

  constructor() {
    const seen = storedSignal<boolean>('tourSeen', { fallback: false, parse: (value) => value === true });
    if (seen()) return;
    seen.set(true);
    this.goTo(1);
  }

  goTo(step: number | undefined): void {
    this.reached.set(step);
    try {
      sessionStorage.setItem(STEP_KEY, JSON.stringify({ version: VERSION, value: step }));
    } catch (error: unknown) {
      console.warn(`${STEP_KEY} could not be saved.`, error);
    }
  }

  end(): void {
    this.goTo(undefined);
  }
}

function readStep(): number | undefined {
  try {
    const { version, value } = JSON.parse(sessionStorage.getItem(STEP_KEY) ?? '{}') as Record<
      string,
      unknown
    >;
    return version === VERSION && typeof value === 'number' ? value : undefined;
  } catch (error: unknown) {
    console.warn(`${STEP_KEY} could not be read.`, error);
    return undefined;
  }
}
