/** Venues' times come in whole milliseconds. */
const TOLERANCE_MS = 1;

/** Compares each order's first simulated fill with its first real one. */
export class Score {
  /** Filled in the simulation only. */
  false = 0;
  /** Filled in both, but later than the feed's own delay explains. */
  late = 0;
  /** Filled in the market only. */
  missed = 0;
  #both = 0;
  #delayMs;

  constructor(delayMs) {
    this.#delayMs = delayMs;
  }

  /** Takes the two times, each undefined if there was no fill. */
  add(real, simulated) {
    if (real !== undefined && simulated !== undefined) {
      this.#both++;
      if (simulated - real > this.#delayMs + TOLERANCE_MS) this.late++;
    } else if (real !== undefined) this.missed++;
    else if (simulated !== undefined) this.false++;
  }

  get wrong() {
    return this.false + this.late + this.missed;
  }

  /** The share of simulated fills that were real, in percent. */
  get precision() {
    return (100 * this.#both) / (this.#both + this.false || 1);
  }

  /** The share of real fills that were simulated, in percent. */
  get recall() {
    return (100 * this.#both) / (this.#both + this.missed || 1);
  }
}
