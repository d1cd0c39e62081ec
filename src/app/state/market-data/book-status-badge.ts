import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { BookStatus } from '../../../domain/market-data';

const LOOKS: Readonly<Record<BookStatus, { word: string; tone: string }>> = {
  live: { word: 'Live', tone: 'buy' },
  syncing: { word: 'Syncing', tone: 'warning' },
  stale: { word: 'Stale', tone: 'warning' },
  ended: { word: 'Ended', tone: 'muted' },
};

/** A book's status as a word. */
@Component({
  selector: 'tb-book-status-badge',
  template: '{{ look().word }}',
  host: { class: 'badge dot', role: 'status', '[class]': 'look().tone' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BookStatusBadge {
  readonly status = input.required<BookStatus>();

  protected readonly look = computed(() => LOOKS[this.status()]);
}
