import { outlineBook, type BookOutline } from '../transport/book-text';
import { MergedUpdate } from './merged-update';

/**
 * How much may arrive while the page takes nothing, in characters: more than a second of the fastest feed.
 * Merged levels count in full, since each is a view that holds on to its frame.
 */
export const BATCH_LENGTH = 32_000_000;

const TRADES_FRAME = '{"channel":"trades:';

/** The messages that wait for the page. Each book's updates are merged by price, and all else is kept whole. */
export class MessageBatch {
  private waiting: (string | MergedUpdate)[] = [];
  /** By channel, the update that later ones may join. */
  private readonly open = new Map<string, MergedUpdate>();
  private length = 0;

  hasRoomFor(text: string): boolean {
    return this.length + text.length <= BATCH_LENGTH;
  }

  add(text: string): void {
    this.length += text.length;
    const outline = outlineBook(text);
    if (outline?.frame.type === 'update') {
      this.merge(text, outline);
      return;
    }
    // It may be news of a book, which no later update may overtake.
    if (!text.startsWith(TRADES_FRAME)) this.open.clear();
    this.waiting.push(text);
  }

  take(): string[] {
    const texts = this.waiting.map(String);
    this.waiting = [];
    this.open.clear();
    this.length = 0;
    return texts;
  }

  private merge(text: string, update: BookOutline): void {
    const { channel } = update.frame;
    const earlier = this.open.get(channel);
    if (earlier?.isFollowedBy(update.frame)) {
      earlier.add(text, update);
      return;
    }
    const merged = new MergedUpdate(text, update);
    this.open.set(channel, merged);
    this.waiting.push(merged);
  }
}
