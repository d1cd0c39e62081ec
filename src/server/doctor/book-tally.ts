import { Book } from '../../domain/book';
import type { Integrity } from '../../domain/market-data';
import type { FeedEvent } from '../../venues/feed';
import type { WarningKind } from './report';

/** What a market's feed has brought. */
export class BookTally {
  private readonly book = new Book();
  private integrity: Integrity | undefined;
  private updates = 0;
  private trades = 0;

  get hasBook(): boolean {
    return this.integrity !== undefined;
  }

  get hasChanged(): boolean {
    return this.updates > 0;
  }

  get doubts(): WarningKind[] {
    if (!this.book.bids.best() && !this.book.asks.best()) return ['empty_book'];
    return this.hasChanged ? [] : ['no_updates'];
  }

  note(event: FeedEvent): void {
    if (event.kind === 'status') return;
    if (event.kind === 'trades') {
      if (!event.history) this.trades += event.trades.length;
      return;
    }
    this.integrity = event.integrity;
    if (event.kind === 'snapshot') {
      this.book.load(event);
    } else {
      this.book.apply(event);
      this.updates++;
    }
  }

  describe(): string {
    const { checks = 0, method = 'no' } = this.integrity ?? {};
    const [bid, ask] = [this.book.bids, this.book.asks].map((side) => side.best()?.[0] ?? 'none');
    return `bid ${bid}, ask ${ask}; updates ${this.updates}, trades ${this.trades}, ${method} checks passed ${checks}`;
  }
}
