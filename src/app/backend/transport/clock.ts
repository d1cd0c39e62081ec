import { InjectionToken } from '@angular/core';

/** The backend's time, by which deadlines are set and ages are shown. */
export interface BackendClock {
  /** Epoch milliseconds. */
  now(): number;
  /** Takes note of a time that the backend has just reported. */
  observe(time: number): void;
}

export const CLOCK = new InjectionToken<BackendClock>('CLOCK');

const SAMPLES = 8;

/** Counts on from the server's reports with a monotonic timer, so the device's own clock does not matter. */
export class ServerClock implements BackendClock {
  private offsets: readonly number[] = [];

  constructor(private readonly elapsed: () => number = () => performance.now()) {}

  now(): number {
    if (this.offsets.length === 0) return Date.now();
    // A report can only arrive late, so the largest offset is the truest.
    return Math.round(this.elapsed() + Math.max(...this.offsets));
  }

  observe(time: number): void {
    this.offsets = [...this.offsets, time - this.elapsed()].slice(-SAMPLES);
  }
}
