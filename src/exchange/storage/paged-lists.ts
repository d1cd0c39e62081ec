import { countWhile } from '../../domain/binary-search';
import type { FillQuery } from '../../protocol/queries';
import { pageOf } from '../ports/journal';

/** Named lists of rows in memory, each of which can be paged whole or by market at the cost of the page. */
export class PagedLists<Row extends { readonly id: string; readonly market: string }> {
  /** Each in rising order of id. */
  private readonly lists = new Map<string, Row[]>();

  /** Adds a row, or replaces the one with its id. */
  put(name: string, row: Row): void {
    for (const list of this.listsOf(name, row)) {
      const index = countBelow(list, Number(row.id));
      list.splice(index, list[index]?.id === row.id ? 1 : 0, row);
    }
  }

  remove(name: string, row: Row): void {
    for (const list of this.listsOf(name, row)) {
      const index = countBelow(list, Number(row.id));
      if (list[index]?.id === row.id) list.splice(index, 1);
    }
  }

  /** Newest first, with the cursor of the next page. */
  page(name: string, { market = '', cursor, limit }: FillQuery): [Row[], string | null] {
    const list = this.lists.get(`${name} ${market}`) ?? [];
    const end = countBelow(list, Number(cursor ?? Infinity));
    return pageOf(list.slice(Math.max(0, end - limit - 1), end).reverse(), limit);
  }

  private listsOf(name: string, { market }: Row): Row[][] {
    return [`${name} `, `${name} ${market}`].map((key) => {
      const list = this.lists.get(key) ?? [];
      this.lists.set(key, list);
      return list;
    });
  }
}

function countBelow(list: readonly { readonly id: string }[], id: number): number {
  return countWhile(list, (row) => Number(row.id) < id);
}
