/** A queue whose lanes take turns, so that a long lane holds up only itself. */
export class FairQueue<Item> {
  private readonly lanes = new Map<string, Item[]>();
  private count = 0;

  get size(): number {
    return this.count;
  }

  get laneCount(): number {
    return this.lanes.size;
  }

  sizeOf(lane: string): number {
    return this.lanes.get(lane)?.length ?? 0;
  }

  push(lane: string, item: Item): void {
    const items = this.lanes.get(lane) ?? [];
    items.push(item);
    this.lanes.set(lane, items);
    this.count++;
  }

  shift(): Item | undefined {
    const [first] = this.lanes;
    if (!first) return undefined;
    const [lane, items] = first;
    this.lanes.delete(lane);
    if (items.length > 1) this.lanes.set(lane, items);
    this.count--;
    return items.shift();
  }

  clear(): void {
    this.lanes.clear();
    this.count = 0;
  }
}
