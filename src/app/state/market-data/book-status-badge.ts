import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { BookStatus } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { REPLAY_PAUSED } from '../../backend/worker-link/replay';

const LOOKS: Readonly<Record<BookStatus | 'replay' | 'paused', { word: string; tone: string }>> = {
  live: { word: 'Live', tone: 'buy' },
  replay: { word: 'Replay', tone: 'muted' },
  paused: { word: 'Paused', tone: 'muted' },
  syncing: { word: 'Syncing', tone: 'warning' },
  stale: { word: 'Stale', tone: 'warning' },
  ended: { word: 'Ended', tone: 'muted' },
};

/** A book's status as a word. A recording's sound book is `live` on the wire, and never on the screen. */
@Component({
  selector: 'tb-book-status-badge',
  template: '{{ look().word }}',
  host: { class: 'badge dot', role: 'status', '[class]': 'look().tone' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BookStatusBadge {
  readonly status = input.required<BookStatus>();
  readonly market = input.required<Pick<Market, 'kind'>>();

  private readonly paused = inject(REPLAY_PAUSED, { optional: true });

  protected readonly look = computed(() => {
    if (this.status() !== 'live' || this.market().kind !== 'replay') return LOOKS[this.status()];
    return this.paused?.() ? LOOKS.paused : LOOKS.replay;
  });
}
