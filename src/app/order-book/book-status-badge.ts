import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { BookStatus, Integrity } from '../../domain/market-data';

const LOOKS: Readonly<Record<BookStatus, { word: string; tone: string }>> = {
  live: { word: 'Live', tone: 'buy' },
  syncing: { word: 'Syncing', tone: 'warning' },
  stale: { word: 'Stale', tone: 'warning' },
  ended: { word: 'Ended', tone: 'muted' },
};

/** A book's status as a word, with what vouches for the book as its tooltip. */
@Component({
  selector: 'tb-book-status-badge',
  template: '{{ look().word }}',
  host: { class: 'badge dot', role: 'status', '[class]': 'look().tone', '[attr.title]': 'evidence()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BookStatusBadge {
  readonly status = input.required<BookStatus>();
  readonly integrity = input<Integrity>();

  protected readonly look = computed(() => LOOKS[this.status()]);
  protected readonly evidence = computed(() => {
    const integrity = this.integrity();
    return integrity && describeIntegrity(integrity);
  });
}

function describeIntegrity({ method, checks, resyncs }: Integrity): string {
  if (method === 'engine') return "From this server's own matching engine.";
  if (method === 'none') return 'The source offers nothing to check this book against.';
  return `Venue ${method} checks passed: ${checks}. Rebuilds: ${resyncs}.`;
}
