/** A queue for each key, in which each task starts once the one before it has ended. */
export class TaskQueues {
  private readonly queues = new Map<string, { end: Promise<unknown>; length: number }>();

  /** How many of its tasks are waiting or under way. */
  lengthOf(key: string): number {
    return this.queues.get(key)?.length ?? 0;
  }

  join<Result>(key: string, task: () => Promise<Result>): Promise<Result> {
    const before = this.queues.get(key);
    const result = before?.end.then(task) ?? task();
    const queue = before ?? { end: result, length: 0 };
    const leave = (): void => {
      if (--queue.length === 0) this.queues.delete(key);
    };
    queue.length++;
    queue.end = result.then(leave, leave);
    this.queues.set(key, queue);
    return result;
  }
}
