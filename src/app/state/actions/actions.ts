import { DestroyRef, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { map, type Observable, of } from 'rxjs';
import { canonical, Dec } from '../../../domain/decimal';
import { closableSize } from '../../../domain/ledger';
import type { Side } from '../../../domain/market-data';
import type { Order } from '../../../protocol/account';
import type { Intent } from '../../../protocol/commands';
import type { Market } from '../../../protocol/markets';
import { awaitsTrigger } from '../../../protocol/order-status';
import type { OrderTerms } from '../../../protocol/order-terms';
import { Markets } from '../market-data/markets';
import { Tickers } from '../market-data/tickers';
import { Notices } from '../notices/notices';
import { type AmendIntent, type OrderIntent, ordersOf } from '../trading/intents';
import { Trading } from '../trading/trading';
import { describeIntent } from '../trading/wording';
import { Confirmations } from './confirmations';
import { markedField, type OrderMark, orderMarks } from './order-marks';
import { exitWarnings, type OrderWarning, warningsAbout, positionIn } from './order-warnings';
import { type QuickOrder, QuickTrade } from './quick-trade';

export type { OrderMark } from './order-marks';

export type Amendment = Pick<AmendIntent, 'price' | 'stopPrice' | 'size'>;

/** The one way that clicks, drags and keys trade. Everything goes through `Trading`'s queue. */
@Injectable()
export class Actions {
  private readonly trading = inject(Trading);
  private readonly markets = inject(Markets);
  private readonly tickers = inject(Tickers);
  private readonly quickTrade = inject(QuickTrade);
  private readonly confirmations = inject(Confirmations);
  private readonly notices = inject(Notices);
  private readonly destroyRef = inject(DestroyRef);

  /** Asks first if the order is far from the market or unusually large. */
  place(market: Market, terms: OrderTerms): void {
    this.send(this.vet(market, { ...terms, type: 'place', market: market.id }));
  }

  /** Places the quick size with the active bracket. Whether a gesture needs `armed` is the caller's to say. */
  quick(market: Market, side: Side, orderType: QuickOrder['orderType'], price?: string): void {
    const size = this.quickTrade.size(market);
    const opening = Dec.parse(size).minus(closableSize(positionIn(this.trading.account(), market.id), side));
    // An order that only closes has nothing for exits to protect, and would be refused with them.
    const { bracket, fault, warning } =
      opening.sign > 0 ? this.quickTrade.bracketFor(market, { side, orderType, size: opening, price }) : {};
    if (fault) {
      this.notices.show({ tone: 'danger', text: `No order was sent. ${fault}` });
      return;
    }
    if (warning) this.notices.show({ tone: 'warning', text: warning });
    this.place(market, {
      side,
      orderType,
      size,
      ...(orderType === 'limit' && { price }),
      ...(orderType === 'stop' && { stopPrice: price }),
      ...(bracket && { bracket }),
    });
  }

  /** Amends the limit, or the stop price of a waiting stop. `marks` shows it there until it is refused. */
  move(order: Order, price: string): void {
    const shown = this.marks(order.market).find(({ key }) => key === order.id);
    if (shown?.price !== canonical(price)) this.amend(order, { [markedField(order)]: price });
  }

  /** Asks first if the change raises a warning that the order did not have already. */
  amend(order: Order, changes: Amendment): void {
    const intent: Intent = { ...changes, type: 'amend', orderId: order.id };
    const market = this.markets.known().get(order.market);
    const { side, orderType, size, reduceOnly } = order;
    const stopPrice = awaitsTrigger(order) ? order.stopPrice : undefined;
    const before: OrderTerms = {
      side,
      orderType,
      size,
      reduceOnly,
      stopPrice,
      price: order.price ?? undefined,
    };
    const warnings = (terms: OrderTerms): OrderWarning[] => (market ? this.warnings(market, terms) : []);
    const accepted = new Set(warnings(before).map(({ kind }) => kind));
    const fresh = warnings({ ...before, ...changes }).filter(({ kind }) => !accepted.has(kind));
    this.send(this.askAbout(intent, fresh));
  }

  cancel(order: Pick<Order, 'id'>): void {
    this.trading.submit({ type: 'cancel', orderId: order.id });
  }

  cancelAll(market?: Pick<Market, 'id'>, side?: Side): void {
    this.trading.submit({ type: 'cancelAll', ...(market && { market: market.id }), ...(side && { side }) });
  }

  /** Without a market, it flattens them all. */
  flatten(market?: Pick<Market, 'id'>): void {
    this.send(this.vetExit({ type: 'flatten', ...(market && { market: market.id }) }));
  }

  /** The new position gets the old one's exits, so that it is never left without its stop. */
  reverse(market: Pick<Market, 'id'>): void {
    this.send(this.vetExit({ type: 'reverse', market: market.id, withExits: true }));
  }

  resetAccount(): void {
    const asked = this.confirmations.ask({
      heading: 'Reset the account?',
      action: 'Cancel every order, drop every position and restore the starting cash.',
      reasons: ['Results start again from zero. The history of orders and fills stays.'],
      confirmLabel: 'Reset account',
    });
    this.send(asked.pipe(map((): Intent => ({ type: 'resetAccount' }))));
  }

  /** What a ladder or a chart draws, including orders still in the queue. It reads signals. */
  marks(marketId: string): readonly OrderMark[] {
    return orderMarks(marketId, this.trading.orders(), this.trading.commands());
  }

  /** Emits the intent, unchanged, once it is fit to submit: at once, or when the user has confirmed it. */
  vet(market: Market, intent: OrderIntent): Observable<Intent> {
    return this.askAbout(
      intent,
      ordersOf(intent).flatMap((terms) => this.warnings(market, terms)),
    );
  }

  /** The same for a way out of a position, which is asked about only if it would trade with a stray order. */
  vetExit(intent: Extract<Intent, { type: 'flatten' | 'reverse' | 'closePart' }>): Observable<Intent> {
    const warnings = (this.trading.account()?.positions ?? [])
      .filter(({ market }) => market === (intent.market ?? market))
      .flatMap((position) => exitWarnings(position, this.tickers.byMarket().get(position.market)));
    return this.askAbout(intent, warnings);
  }

  private warnings(market: Market, terms: OrderTerms): OrderWarning[] {
    const ticker = this.tickers.byMarket().get(market.id);
    return warningsAbout(terms, { market, ticker, account: this.trading.account() });
  }

  private askAbout(intent: Intent, warnings: readonly OrderWarning[]): Observable<Intent> {
    if (warnings.length === 0) return of(intent);
    const asked = this.confirmations.ask({
      heading: 'Send this order?',
      action: describeIntent(intent, this.trading.orders()),
      reasons: [...new Set(warnings.map(({ text }) => text))],
      confirmLabel: 'Send order',
    });
    return asked.pipe(map(() => intent));
  }

  private send(intents: Observable<Intent>): void {
    intents.pipe(takeUntilDestroyed(this.destroyRef)).subscribe((intent) => this.trading.submit(intent));
  }
}
