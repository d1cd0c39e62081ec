import { ChangeDetectionStrategy, Component, computed, inject, input, type Signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { filter, switchMap } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { injectMediaQuery } from '../../shared/browser/media-query';
import { BookFeed } from '../../state/market-data/book-feed';
import { DockedDesk } from './docked-desk';
import { injectPanelAddress } from './panel-address';
import { PhoneDesk } from './phone-desk';
import { StartUp } from './start-up';

/** Below this there is no room for docking. The top bar's styles change at the same width. */
export const NARROW_SCREEN = '(width < 900px)';

/** Whether the page shows a layout, which a phone and a panel's own window do not. */
export function injectHasLayout(): Signal<boolean> {
  const [narrow, address] = [injectMediaQuery(NARROW_SCREEN), injectPanelAddress()];
  return computed(() => !narrow() && !address());
}

/** The panels around the page's market: docked on a wide screen, and a few at a time on a narrow one. */
@Component({
  selector: 'tb-workspace',
  imports: [DockedDesk, PhoneDesk],
  template: `
    @if (narrow()) {
      @defer (on immediate) {
        <tb-phone-desk [market]="market()" />
      }
    } @else {
      <tb-docked-desk [market]="market()" />
    }
  `,
  styles: `
    :host {
      display: grid;
      grid-template: 100% / 100%;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Workspace {
  readonly market = input.required<Market>();

  protected readonly narrow = injectMediaQuery(NARROW_SCREEN);

  constructor() {
    const books = inject(BookFeed);
    const bookArrived = toObservable(this.market).pipe(
      switchMap(({ id }) => books.watch(id, () => undefined)),
      filter(({ status }) => status !== 'syncing'),
    );
    inject(StartUp).run(bookArrived).pipe(takeUntilDestroyed()).subscribe();
  }
}
