/**
 * The matching rules at their plainest: one list in arrival order, sorted afresh for every order, and
 * changed only once the result is known to stand. It shares no code with the real engine.
 */
export class NaiveEngine {
  orders = [];

  /** Returns the outcome ("resting" or an ending) and the fills as [maker's tag, price, size]. */
  submit({ owner, side, price, size, peak, handling, displaces, tag }) {
    const sign = side === 'buy' ? 1 : -1;
    let orders = structuredClone(this.orders);
    const next = () =>
      orders
        .filter((maker) => maker.side !== side && sign * maker.price <= sign * price)
        .sort((a, b) => sign * (a.price - b.price))[0];
    const showing = (order) => ({ ...order, shown: Math.min(order.peak ?? Infinity, order.remaining) });
    if (handling === 'post' && next()) return { outcome: 'wouldTrade', fills: [] };

    const fills = [];
    let left = size;
    for (let maker = next(); left > 0 && maker; maker = next()) {
      if (maker.owner === owner) {
        if (!displaces) break;
        orders = orders.filter((order) => order !== maker);
        continue;
      }
      const taken = Math.min(left, maker.shown);
      fills.push([maker.tag, maker.price, taken]);
      left -= taken;
      maker.remaining -= taken;
      maker.shown -= taken;
      if (maker.shown === 0) orders = [...orders, showing(maker)].filter((order) => order.shown > 0);
    }
    let outcome = ['rest', 'post'].includes(handling) ? 'resting' : 'unfilled';
    if (next()) outcome = 'selfTrade';
    if (left === 0) outcome = 'filled';
    if (handling === 'fok' && left > 0) return { outcome, fills: [] };

    this.orders = orders;
    if (outcome === 'resting') orders.push(showing({ owner, side, price, remaining: left, peak, tag }));
    return { outcome, fills };
  }

  amend(tag, price, size, handling) {
    const order = this.find(tag);
    if (price === order.price && size <= order.remaining) {
      order.remaining = size;
      order.shown = Math.min(order.shown, size);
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

  /** The tags and shown sizes at one price, first in line first. */
  queue(side, price) {
    return this.orders
      .filter((order) => order.side === side && order.price === price)
      .map(({ tag, shown }) => [tag, shown]);
  }

  levels(side) {
    const sizes = new Map();
    for (const order of this.orders.filter((each) => each.side === side)) {
      sizes.set(order.price, (sizes.get(order.price) ?? 0) + order.shown);
    }
    return [...sizes].sort(([a], [b]) => (side === 'buy' ? b - a : a - b));
  }
}
