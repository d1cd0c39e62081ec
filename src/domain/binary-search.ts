/** How many items at the start of a list pass. Every item before one that passes must pass too. */
export function countWhile<Item>(list: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(list[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}
