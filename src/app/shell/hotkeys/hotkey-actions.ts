import { DestroyRef, DOCUMENT, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { first, of, timeout } from 'rxjs';
import type { Side } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { Actions } from '../../state/actions/actions';
import { QuickTrade } from '../../state/actions/quick-trade';
import { RecentreRequests } from '../../state/actions/recentre-requests';
import { BookFeed } from '../../state/market-data/book-feed';
import { Notices } from '../../state/notices/notices';
import { ActiveMarket } from '../workspace/active-market';
import { type Hotkey, type HotkeyId, HOTKEYS } from './hotkey-list';

/** How long a key waits for a book that no panel has open. An order any later would be a surprise. */
const BOOK_WAIT_MS = 500;

const SIZE_KEYS: readonly Hotkey[] = HOTKEYS.filter(({ group }) => group === 'sizes');

/** Does what a hotkey stands for, on the active panel's market, or says why not. */
@Injectable()
export class HotkeyActions {
  private readonly actions = inject(Actions);
  private readonly quick = inject(QuickTrade);
  private readonly active = inject(ActiveMarket);
  private readonly books = inject(BookFeed);
  private readonly notices = inject(Notices);
  private readonly recentres = inject(RecentreRequests);
  private readonly document = inject(DOCUMENT);
  private readonly destroyRef = inject(DestroyRef);

  run(hotkey: Hotkey): void {
    const market = this.active.market();
    if (hotkey.id === 'search') this.document.querySelector<HTMLElement>('tb-market-search input')?.focus();
    else if (hotkey.id === 'arm') this.toggleArmed();
    else if (!market) this.refuse(hotkey, 'the active panel has no market');
    else if (hotkey.group === 'orders' && !this.quick.armed())
      this.refuse(hotkey, 'one-click trading is off');
    else this.runOn(market, hotkey);
  }

  private runOn(market: Market, hotkey: Hotkey): void {
    const handlers: Partial<Record<HotkeyId, () => void>> = {
      buyMarket: () => this.order(hotkey, market, 'buy', 'market'),
      sellMarket: () => this.order(hotkey, market, 'sell', 'market'),
      joinBid: () => this.order(hotkey, market, 'buy', 'limit'),
      joinAsk: () => this.order(hotkey, market, 'sell', 'limit'),
      flatten: () => this.actions.flatten(market),
      reverse: () => this.actions.reverse(market),
      cancelAll: () => this.actions.cancelAll(market),
      recentre: () => this.recentres.request(market.id),
    };
    if (hotkey.group === 'sizes') this.chooseSize(hotkey, market);
    else handlers[hotkey.id]?.();
  }

  /** Reads the book itself, since a ticker's best price can be a moment old. */
  private order(hotkey: Hotkey, market: Market, side: Side, orderType: 'limit' | 'market'): void {
    this.books
      .watch(market.id, (book) => book.side(side).best()?.[0])
      .pipe(
        first(({ status }) => status !== 'syncing'),
        timeout({ first: BOOK_WAIT_MS, with: () => of(undefined) }),
        takeUntilDestroyed(this.destroyRef),
      )
      .subscribe((best) => {
        if (best?.status !== 'live') this.refuse(hotkey, 'the book is not live');
        else if (orderType === 'limit' && !best.view) this.refuse(hotkey, 'that side of the book is empty');
        else this.actions.quick(market, side, orderType, best.view);
      });
  }

  private chooseSize(hotkey: Hotkey, market: Market): void {
    const size = this.quick.sizePresets(market)[SIZE_KEYS.indexOf(hotkey)];
    if (size === undefined) {
      this.refuse(hotkey, 'this market has fewer presets');
      return;
    }
    this.quick.setSize(market, size);
    this.notices.show({ tone: 'info', text: `One click now trades ${size} ${market.base}.` });
  }

  private toggleArmed(): void {
    this.quick.armed.update((armed) => !armed);
    this.notices.show({ tone: 'info', text: `One-click trading is ${this.quick.armed() ? 'on' : 'off'}.` });
  }

  private refuse({ label }: Hotkey, cause: string): void {
    this.notices.show({ tone: 'danger', text: `“${label}” did nothing: ${cause}.` });
  }
}
