import { computed, Injectable, signal } from '@angular/core';
import type { Market } from '../../../protocol/markets';

export interface ActivePanel {
  readonly kind: string;
  /** Undefined while a pinned market is unavailable, so that a hotkey never falls on another. */
  readonly market: Market | undefined;
}

/** What hotkeys act on. The workspace keeps it up to date. */
@Injectable({ providedIn: 'root' })
export class ActiveMarket {
  private readonly panel = signal<ActivePanel | undefined>(undefined);

  /** The market of the visibly active panel; the page's, if that panel has none of its own. */
  readonly market = computed(() => this.panel()?.market);
  /** The kind of the visibly active panel. */
  readonly kind = computed(() => this.panel()?.kind);

  /** Returns a function that lets go of the panel, unless another has taken its place. */
  follow(panel: ActivePanel): () => void {
    this.panel.set(panel);
    return () => this.panel.update((current) => (current === panel ? undefined : current));
  }
}
