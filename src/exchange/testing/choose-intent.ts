import { opposite, type Side } from '../../domain/market-data';
import type { Order } from '../../protocol/account';
import type { Intent } from '../../protocol/commands';
import type { Dice } from './dice';

export const START_PRICE = 100;
/** Prices keep to a coarse grid, so that orders often meet. */
export const PRICE_STEP = 0.5;

const SIDES = ['buy', 'sell'] as const;
const SIZES = ['0.5', '1', '1', '2', '3', '7'];

/** What a trader knows when it acts, which may be out of date. */
export interface TraderView {
  readonly markets: readonly string[];
  readonly now: number;
  /** Its open orders. */
  readonly orders: readonly Order[];
  /** Only the sign matters. */
  position(market: string): number;
  lastPrice(market: string): number | undefined;
}

/** Any command, leaning towards those that the trader's position and orders make interesting. */
export function chooseIntent(dice: Dice, view: TraderView): Intent {
  const market = dice.pick(view.markets);
  const position = view.position(market);
  const ticket = new Ticket(dice, view, market);
  const [held, open] = [position === 0 ? 0 : 1, view.orders.length === 0 ? 0.05 : 1];
  const paired = view.orders.some(({ ocoId, role }) => ocoId && !role);
  const closing: Side = position > 0 ? 'sell' : 'buy';
  const side = dice.pick(SIDES);
  const mostlyClosing = held && dice.chance(0.8) ? closing : side;
  return dice.weighted<() => object>([
    [8, () => ticket.quote(side)],
    [9 - 3 * held, () => ticket.take(side)],
    [1.5, () => ticket.farQuote(side)],
    [2 + 6 * held, () => ticket.stop(mostlyClosing)],
    [3 * held, () => ticket.quote(closing)],
    [1 + 2 * held, () => ticket.pair(mostlyClosing)],
    [4 * open, () => ticket.amend()],
    [2 * open, () => ({ type: 'cancel', orderId: ticket.anyOrder().id })],
    [
      paired ? 2 : 0.8,
      () => ({ type: 'cancelAll', ...dice.pick([{}, { side }, { side }, { market, side }]) }),
    ],
    [0.1 + held, () => ({ type: 'flatten', ...dice.pick([{}, { market }]) })],
    [0.1 + held, () => ({ type: 'reverse', market, ...dice.pick([{}, { withExits: true }]) })],
    [0.1 + 2.5 * held, () => ticket.exits(mostlyClosing)],
    [0.1 + held, () => ticket.part(mostlyClosing)],
    [0.15, () => ({ type: 'resetAccount' })],
  ])() as Intent;
}

/** Fills in commands for one market. */
class Ticket {
  private readonly centre: number;

  constructor(
    private readonly dice: Dice,
    private readonly view: TraderView,
    private readonly market: string,
  ) {
    const last = Math.round((view.lastPrice(market) ?? START_PRICE) / PRICE_STEP) * PRICE_STEP;
    // After a sweep, some carry on at the new price and some at the old.
    this.centre = Math.abs(last - START_PRICE) > 4 && dice.chance(0.4) ? START_PRICE : last;
  }

  quote(side: Side) {
    const { dice } = this;
    const handling = dice.pick([{}, {}, {}, {}, { postOnly: true }, { displaySize: '0.3' }]);
    const price = this.price(side, -dice.integer(0, 3));
    return this.place(side, { orderType: 'limit', price, ...handling, ...this.duration() });
  }

  /** Near the edge of a market order's band, or far outside it. */
  farQuote(side: Side) {
    const price = this.price(side, -this.dice.pick([9, 11, 14, 40, 100]));
    return this.place(side, { orderType: 'limit', price });
  }

  take(side: Side) {
    const { dice } = this;
    if (dice.chance(0.35))
      return this.place(side, { orderType: 'market', ...(dice.chance(0.15) && { timeInForce: 'FOK' }) });
    const handling = dice.pick([
      {},
      {},
      { timeInForce: 'IOC' },
      { timeInForce: 'IOC' },
      { timeInForce: 'FOK' },
    ]);
    const price = this.price(side, dice.pick([1, 2, 3, 3, 6, 14, 100]));
    return this.place(side, { orderType: 'limit', price, ...handling });
  }

  stop(side: Side) {
    return this.place(side, { ...this.stopPricing(side), ...this.duration() });
  }

  pair(side: Side) {
    const { dice, market } = this;
    const other = dice.chance(0.35) ? opposite(side) : side;
    const legs = [
      { side, ...this.stopPricing(side) },
      dice.chance(0.7)
        ? { side: other, orderType: 'limit', price: this.price(other, -dice.integer(-1, 3)) }
        : { side: other, ...this.stopPricing(other) },
    ];
    if (dice.chance(0.5)) legs.reverse();
    const size = dice.pick(SIZES);
    return { type: 'placeOco', market, size, legs, ...this.reduceOnly(side), ...this.duration() };
  }

  exits(side: Side) {
    const { dice } = this;
    const stopLoss = dice.pick([null, 'breakEven', ...[0, 1, 2, 3].map((steps) => this.price(side, steps))]);
    const stop = { stopLoss, ...(stopLoss && dice.chance(0.2) && { trailing: true }) };
    const target = { takeProfit: dice.chance(0.2) ? null : this.price(side, -dice.integer(0, 4)) };
    return { type: 'setExits', ...this.closedBy(side), ...dice.pick([stop, target, { ...stop, ...target }]) };
  }

  part(side: Side) {
    return { type: 'closePart', ...this.closedBy(side), size: this.dice.pick(SIZES) };
  }

  amend() {
    const { dice } = this;
    const { id, side, price, stopPrice, triggeredAt } = this.anyOrder();
    const size = { size: dice.pick(SIZES) };
    const limit = { price: this.price(side, -dice.integer(-2, 3)) };
    const stop = { stopPrice: this.price(side, dice.integer(0, 3)) };
    const changes = dice.weighted<object>([
      [2, size],
      [price ? 1 : 0.1, limit],
      [price ? 1 : 0.1, { ...size, ...limit }],
      [stopPrice && !triggeredAt ? 2 : 0.1, stop],
    ]);
    return { type: 'amend', orderId: id, ...changes };
  }

  anyOrder(): Pick<Order, 'id' | 'side'> & Partial<Order> {
    return this.dice.pick(this.view.orders) ?? { id: String(this.dice.integer(1, 60)), side: 'buy' };
  }

  private closedBy(side: Side) {
    return { market: this.market, position: side === 'sell' ? 'long' : 'short' };
  }

  private place(side: Side, terms: object) {
    const { dice, market } = this;
    const exits = this.reduceOnly(side) ?? (dice.chance(0.3) && { bracket: this.bracket(side) });
    return { type: 'place', market, side, size: dice.pick(SIZES), ...terms, ...exits };
  }

  private stopPricing(side: Side) {
    const { dice } = this;
    const steps = dice.pick([1, 1, 2, 3]);
    const stopPrice = this.price(side, steps);
    return dice.weighted<object>([
      [2, { orderType: 'stop', stopPrice }],
      [1, { orderType: 'stopLimit', stopPrice, price: this.price(side, steps + dice.integer(-1, 3)) }],
      [1, { orderType: 'trailingStop', trail: String(steps * PRICE_STEP) }],
    ]);
  }

  private bracket(side: Side) {
    const { dice } = this;
    const exit = (role: string, direction: number) => {
      const steps = dice.integer(1, 4);
      return dice.chance(0.5)
        ? { [role]: this.price(side, direction * steps) }
        : { [`${role}Offset`]: String(steps * PRICE_STEP) };
    };
    const [profit, loss] = [exit('takeProfit', 1), exit('stopLoss', -1)];
    return dice.weighted<object>([
      [4, { ...profit, ...loss }],
      [1, loss],
      [1, profit],
      [1, { ...profit, stopLossOffset: String(dice.integer(1, 4) * PRICE_STEP), trailing: true }],
    ]);
  }

  private reduceOnly(side: Side) {
    const closes = this.view.position(this.market) * (side === 'sell' ? 1 : -1) > 0;
    return this.dice.chance(closes ? 0.45 : 0.02) ? { reduceOnly: true } : undefined;
  }

  private duration() {
    const { dice, view } = this;
    return dice.chance(0.12) && { goodTill: new Date(view.now + dice.integer(1, 6000)).toISOString() };
  }

  /** So many steps above the market for a buy, or below it for a sell. */
  private price(side: Side, steps: number): string {
    return String(Math.max(PRICE_STEP, this.centre + (side === 'buy' ? steps : -steps) * PRICE_STEP));
  }
}
