import { countWhile } from './binary-search';
import type { Dec } from './decimal';

interface Group<Item> {
  readonly key: Dec;
  /** Oldest first. */
  readonly items: Set<Item>;
}

/** Items by a decimal key, so that those a price has reached are found without looking at the rest. */
export class SortedIndex<Item> {
  /** Lowest key first, so that the end which is read is the cheap one to change. */
  private readonly groups: Group<Item>[] = [];
  private readonly groupOf = new Map<Item, Group<Item>>();

  get size(): number {
    return this.groupOf.size;
  }

  get highestKey(): Dec | undefined {
    return this.groups.at(-1)?.key;
  }

  keyOf(item: Item): Dec | undefined {
    return this.groupOf.get(item)?.key;
  }

  /** An item whose key stays the same keeps its place among its equals. */
  set(item: Item, key: Dec): void {
    if (this.keyOf(item)?.equals(key)) return;
    this.delete(item);
    const at = this.countWhile((other) => other.lessThan(key));
    let group = this.groups[at];
    if (!group?.key.equals(key)) this.groups.splice(at, 0, (group = { key, items: new Set() }));
    group.items.add(item);
    this.groupOf.set(item, group);
  }

  delete(item: Item): void {
    const group = this.groupOf.get(item);
    if (!group) return;
    this.groupOf.delete(item);
    group.items.delete(item);
    if (group.items.size > 0) return;
    const at = this.countWhile((other) => other.lessThan(group.key));
    this.groups.splice(at, 1);
  }

  /**
   * The items whose key is at least `least`, highest first and then oldest first. While iterating, items
   * that it has given may be deleted, and none may be set.
   */
  *from(least?: Dec): Generator<Item, void> {
    for (let at = this.groups.length - 1; at >= 0; at--) {
      const { key, items } = this.groups[at] as Group<Item>;
      if (least && key.lessThan(least)) return;
      yield* items;
    }
  }

  /** Removes the items that `from` would give, and returns them. */
  takeFrom(least: Dec): Item[] {
    const taken: Item[] = [];
    for (let top = this.groups.at(-1); top && !top.key.lessThan(least); top = this.groups.at(-1)) {
      this.groups.pop();
      for (const item of top.items) {
        this.groupOf.delete(item);
        taken.push(item);
      }
    }
    return taken;
  }

  /** The oldest item at the highest key that passes. Every key below one that passes must pass too. */
  highestWhere(passes: (key: Dec) => boolean): Item | undefined {
    const [oldest] = this.groups[this.countWhile(passes) - 1]?.items ?? [];
    return oldest;
  }

  private countWhile(passes: (key: Dec) => boolean): number {
    return countWhile(this.groups, ({ key }) => passes(key));
  }
}
