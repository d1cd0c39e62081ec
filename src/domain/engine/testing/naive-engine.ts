/**
 * The matching rules at their plainest: one list in arrival order, sorted afresh for every order, and
 * changed only once the result is known to stand. It shares no code with the real engine.
 */
export class NaiveEngine {
  orders = [];

  /** Returns the outcome ("resting" or an ending) and the fills as [maker's tag, price, size]. */
  submit({ owner, side, price, size, handling, tag }) {
    const sign = side === 'buy' ? 1 : -1;
    const makers = this.orders
      .filter((maker) => maker.side !== side && sign * maker.price <= sign * price)
      .sort((a, b) => sign * (a.price - b.price));
    if (handling === 'post' && makers.length > 0) return { outcome: 'wouldTrade', fills: [] };

    const own = makers.findIndex((maker) => maker.owner === owner);
    const fills = [];
    let left = size;
    for (const maker of own < 0 ? makers : makers.slice(0, own)) {
      const taken = Math.min(left, maker.remaining);
      if (taken > 0) fills.push([maker.tag, maker.price, taken]);
      left -= taken;
    }
    let outcome = ['rest', 'post'].includes(handling) ? 'resting' : 'unfilled';
    if (own >= 0) outcome = 'selfTrade';
    if (left === 0) outcome = 'filled';
    if (handling === 'fok' && left > 0) return { outcome, fills: [] };

    for (const [makerTag, , taken] of fills) this.find(makerTag).remaining -= taken;
    this.orders = this.orders.filter((order) => order.remaining > 0);
    if (outcome === 'resting') this.orders.push({ owner, side, price, remaining: left, tag });
    return { outcome, fills };
  }

  amend(tag, price, size, handling) {
    const order = this.find(tag);
    if (price === order.price && size <= order.remaining) {
      order.remaining = size;
      return { outcome: 'resting', fills: [] };
    }
    const before = this.orders;
    this.cancel(tag);
    const result = this.submit({ ...order, price, size, handling });
    if (result.outcome === 'wouldTrade') this.orders = before;
    return result;
  }

  cancel(tag) {
    this.orders = this.orders.filter((order) => order.tag !== tag);
  }

  find(tag) {
    return this.orders.find((order) => order.tag === tag);
  }

  levels(side) {
    const sizes = new Map();
    for (const order of this.orders.filter((each) => each.side === side)) {
      sizes.set(order.price, (sizes.get(order.price) ?? 0) + order.remaining);
    }
    return [...sizes].sort(([a], [b]) => (side === 'buy' ? b - a : a - b));
  }
}
