import type { Market } from '../../../protocol/markets';
import type { BookPaint } from '../../state/market-data/book-feed';

export interface BookObstacle {
  readonly text: string;
  /** Whether the ticket must not send. */
  readonly blocks: boolean;
}

/**
 * What the state of the book means for a new order. A paper order is filled from that book, so it needs
 * a live one. A local market has its own engine, and its orders can wait in the queue through an outage.
 */
export function bookObstacle(
  { kind }: Pick<Market, 'kind'>,
  book: Pick<BookPaint<unknown>, 'status' | 'reason'> | undefined,
): BookObstacle | undefined {
  const { status = 'syncing', reason = '' } = book ?? {};
  if (status === 'live') return undefined;
  if (status === 'ended') return { text: 'The recording is over, so it takes no more orders.', blocks: true };
  if (kind !== 'sim') {
    const state = status === 'stale' ? 'is stale' : 'has not loaded';
    return {
      text: `No orders while the book ${state}, as nothing can fill from it. ${reason}`.trim(),
      blocks: true,
    };
  }
  const text = 'The book is out of date, so there is no estimate. The server may refuse the order.';
  return status === 'stale' ? { text, blocks: false } : undefined;
}
