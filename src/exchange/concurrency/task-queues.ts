/** A line for each key, in which each task starts once the one before it has ended. */
export class Lines {
  private readonly lines = new Map<string, { end: Promise<unknown>; length: number }>();

  /** How many of its tasks are waiting or under way. */
  lengthOf(key: string): number {
    return this.lines.get(key)?.length ?? 0;
  }

  join<Result>(key: string, task: () => Promise<Result>): Promise<Result> {
    const before = this.lines.get(key);
    const result = before?.end.then(task) ?? task();
    const line = before ?? { end: result, length: 0 };
    const leave = (): void => {
      if (--line.length === 0) this.lines.delete(key);
    };
    line.length++;
    line.end = result.then(leave, leave);
    this.lines.set(key, line);
    return result;
  }
}
