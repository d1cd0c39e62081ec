import { DestroyRef, DOCUMENT, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { filter, first, of, timeout } from 'rxjs';
import type { BookStatus, Side } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { formatNumber } from '../../shared/format/format';
import { Actions } from '../../state/actions/actions';
import { QuickTrade } from '../../state/actions/quick-trade';
import { RecentreRequests } from '../../state/actions/recentre-requests';
import { BookFeed } from '../../state/market-data/book-feed';
import { Notices } from '../../state/notices/notices';
import { showOnce } from '../../state/notices/show-once';
import { Trading } from '../../state/trading/trading';
import { ActiveMarket } from '../workspace/active-market';
import { type Hotkey, type HotkeyId, HOTKEYS } from './hotkey-list';
import { PLAYER_KEYS, type PlayerHotkey } from './player-keys';

/** How long a key waits for a book that no panel has open. An order any later would be a surprise. */
const BOOK_WAIT_MS = 500;

const SIZE_KEYS: readonly Hotkey[] = HOTKEYS.filter(({ group }) => group === 'sizes');

const BOOK_OBSTACLES: Readonly<Record<Exclude<BookStatus, 'live'>, string>> = {
  syncing: 'the book has not loaded',
  stale: 'the book is not live, but stale',
  ended: 'the recording is over',
};

/** Does what a hotkey stands for, on the active panel's market, or says why not. */
@Injectable()
export class HotkeyActions {
  private readonly actions = inject(Actions);
  private readonly quick = inject(QuickTrade);
  private readonly active = inject(ActiveMarket);
  private readonly books = inject(BookFeed);
  private readonly notices = inject(Notices);
  private readonly recentres = inject(RecentreRequests);
  private readonly trading = inject(Trading);
  private readonly player = inject(PLAYER_KEYS, { optional: true });
  private readonly document = inject(DOCUMENT);
  private readonly destroyRef = inject(DestroyRef);

  run(hotkey: Hotkey): void {
    const market = this.active.market();
    if (hotkey.id === 'search') this.openSearch(hotkey);
    else if (hotkey.id === 'arm') this.toggleArmed();
    else if (hotkey.group === 'replay') this.workPlayer(hotkey);
    else if (!market) this.refuse(hotkey, 'the active panel has no market');
    else if (hotkey.group === 'orders' && !this.quick.armed())
      this.refuse(hotkey, 'one-click trading is off');
    else this.runOn(market, hotkey);
  }

  refuse({ label }: Hotkey, cause: string): void {
    showOnce(this.notices, { tone: 'warning', text: `“${label}” did nothing: ${cause}.` });
  }

  wouldTrade({ group }: Hotkey): boolean {
    return group === 'exits' || (group === 'orders' && this.quick.armed());
  }

  showsRecording(): boolean {
    return this.player !== null || this.active.market()?.kind === 'replay';
  }

  private openSearch(hotkey: Hotkey): void {
    const field = this.document.querySelector<HTMLElement>('tb-market-search input');
    if (field) field.focus();
    else this.refuse(hotkey, 'this window has no search');
  }

  private workPlayer(hotkey: PlayerHotkey): void {
    const absence = this.showsRecording()
      ? 'the server plays this recording for everyone'
      : 'no recording is open';
    const cause = this.player ? this.player.press(hotkey.id) : absence;
    if (cause) this.refuse(hotkey, cause);
  }

  private runOn(market: Market, hotkey: Hotkey): void {
    const handlers: Partial<Record<HotkeyId, () => void>> = {
      buyMarket: () => this.order(hotkey, market, 'buy', 'market'),
      sellMarket: () => this.order(hotkey, market, 'sell', 'market'),
      joinBid: () => this.order(hotkey, market, 'buy', 'limit'),
      joinAsk: () => this.order(hotkey, market, 'sell', 'limit'),
      flatten: () =>
        this.getOut(hotkey, `there is no position or order in ${market.symbol}`, () =>
          this.actions.flatten(market),
        ),
      reverse: () => this.actions.reverse(market),
      cancelAll: () =>
        this.getOut(hotkey, `there is no order in ${market.symbol}`, () => this.actions.cancelAll(market)),
      recentre: () => this.recentres.request(market.id),
    };
    if (hotkey.group === 'sizes') this.chooseSize(hotkey, market);
    else handlers[hotkey.id]?.();
  }

  /** Only the exchange knows that there was nothing to close: a fill may still be on its way to this page. */
  private getOut(hotkey: Hotkey, ifNothing: string, send: () => void): void {
    this.trading.events
      .pipe(
        first((event) => 'command' in event && event.command.intent.type === hotkey.id, undefined),
        filter((event) => event?.kind === 'accepted' && event.reply.orders?.length === 0),
        takeUntilDestroyed(this.destroyRef),
      )
      .subscribe(() => this.refuse(hotkey, ifNothing));
    send();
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
        if (best?.status !== 'live') this.refuse(hotkey, BOOK_OBSTACLES[best?.status ?? 'syncing']);
        else if (orderType === 'limit' && !best.view)
          this.refuse(hotkey, `there is no ${side === 'buy' ? 'bid' : 'ask'} price to join`);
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
    this.notices.show({ tone: 'info', text: `One click now trades ${formatNumber(size)} ${market.base}.` });
  }

  private toggleArmed(): void {
    this.quick.armed.update((armed) => !armed);
    this.notices.show({ tone: 'info', text: `One-click trading is ${this.quick.armed() ? 'on' : 'off'}.` });
  }
}
