import { computed, inject, Injectable } from '@angular/core';
import { deskSignal } from './desk-signal';
import { Markets } from './markets';

export const MAX_WATCHED = 50;

/** The ids on the watchlist. Until the user changes it, it holds the server's own markets. */
@Injectable()
export class WatchedMarkets {
  private readonly markets = inject(Markets);
  private readonly chosen = deskSignal<readonly string[] | null>('watchlist', {
    fallback: null,
    parse: (value) =>
      Array.isArray(value)
        ? [...new Set(value.filter((id) => typeof id === 'string'))].slice(0, MAX_WATCHED)
        : undefined,
  });
  private readonly own = computed(() =>
    (this.markets.all() ?? []).flatMap(({ id, kind }) => (kind === 'live' ? [] : [id])).slice(0, MAX_WATCHED),
  );

  readonly ids = computed(() => this.chosen() ?? this.own());

  add(id: string): void {
    this.chosen.update((ids) => [...new Set([...(ids ?? this.own()), id])]);
  }

  remove(id: string): void {
    this.chosen.update((ids) => (ids ?? this.own()).filter((other) => other !== id));
  }
}
