import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Meta } from '@angular/platform-browser';
import { SessionService } from '../../backend/transport/session';
import { MissingCode } from './missing-code';

interface Offer {
  /** What "Later" puts off. Another cause brings the offer back. */
  readonly cause: string;
  readonly text: string;
}

/** Offers a reload when this tab is out of date. It never reloads by itself: its user may be mid-trade. */
@Component({
  selector: 'tb-reload-offer',
  template: `
    @if (shown(); as offer) {
      <div role="group" aria-label="Reload offer">
        <p>{{ offer.text }}</p>
        <button type="button" class="button primary" (click)="reload()">Reload</button>
        <button type="button" class="button" (click)="putOff.set(offer.cause)">Later</button>
      </div>
    }
  `,
  styles: `
    /* It floats, so that no price moves under the pointer. */
    :host {
      position: fixed;
      bottom: 8px;
      left: 8px;
      z-index: 1000;
    }
    /* A phone keeps its trading buttons at the bottom. */
    @media (max-width: 700px) {
      :host {
        inset: 8px 8px auto;
      }
    }
    div {
      display: flex;
      align-items: center;
      gap: 8px;
      padding: 7px 10px;
      border: 1px solid var(--line-strong);
      border-left: 3px solid var(--accent);
      border-radius: var(--radius-small);
      background: var(--raised);
      box-shadow: 0 4px 16px var(--shadow);
    }
    p {
      flex: 1;
    }
  `,
  host: { 'aria-live': 'polite' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReloadOffer {
  private readonly session = inject(SessionService);
  private readonly missingCode = inject(MissingCode);
  /** The server writes it into the page. A page from anywhere else has none. */
  private readonly ownBuild = inject(Meta).getTag('name="tickbook-build"')?.content;

  private readonly offer = computed((): Offer | undefined => {
    const build = this.session.info()?.build;
    const missing = this.missingCode.noticed();
    if (build && this.ownBuild && build !== this.ownBuild)
      return { cause: missing ? `${build}, missing` : build, text: 'A new version of Tickbook is ready.' };
    if (missing)
      return { cause: 'missing', text: 'Part of Tickbook could not be loaded. It may have been upgraded.' };
    return undefined;
  });

  protected readonly putOff = signal<string | undefined>(undefined);
  protected readonly shown = computed(() =>
    this.offer()?.cause === this.putOff() ? undefined : this.offer(),
  );

  protected reload(): void {
    location.reload();
  }
}
