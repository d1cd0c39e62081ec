/** A seeded source of chance (the sfc32 generator), so that a simulation can be run again exactly. */
export class Random {
  private a = 0;
  private b = 0;
  private c = 0;
  private counter = 1;

  constructor(seed: string) {
    for (let at = 0; at < seed.length; at++) {
      this.a ^= seed.charCodeAt(at);
      this.next();
    }
    // Seeds that differ only in their last letter need a few rounds to drift apart.
    for (let round = 0; round < 16; round++) this.next();
  }

  /** At least 0 and below 1. */
  next(): number {
    const result = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return (result >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Mean 0, standard deviation 1. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  /** Median 1. The larger `sigma` is, the heavier the tail. */
  logNormal(sigma: number): number {
    return Math.exp(sigma * this.normal());
  }

  /** Takes one item out of a list, whose order it does not keep. */
  draw<Item>(items: Item[]): Item | undefined {
    const index = Math.floor(this.next() * items.length);
    const item = items[index];
    const last = items.pop();
    if (last !== undefined && index < items.length) items[index] = last;
    return item;
  }
}
