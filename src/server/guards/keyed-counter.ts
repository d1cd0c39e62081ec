/** How many of something each key has at once. It remembers only keys that have some. */
export class KeyedCounter {
  private readonly counts = new Map<string, number>();

  of(key: string): number {
    return this.counts.get(key) ?? 0;
  }

  /** Counts one, until the returned function is called. Call that once. */
  add(key: string): () => void {
    this.counts.set(key, this.of(key) + 1);
    return () => {
      if (this.of(key) > 1) this.counts.set(key, this.of(key) - 1);
      else this.counts.delete(key);
    };
  }
}
