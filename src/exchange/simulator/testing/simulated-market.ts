import { Dec } from '../../../domain/decimal';
import { MatchingEngine } from '../../../domain/engine/matching-engine';
import { Grid } from '../../../domain/engine/units';
import { MarketSimulator } from '../market-simulator';

/** An engine that counts what it is sent and remembers the orders that rested. */
class WatchedEngine extends MatchingEngine {
  commands = 0;
  senders = new Set();
  #rested = new Set();
  #amending = false;

  submit(order) {
    this.commands++;
    this.senders.add(`${order.owner} ${order.tag}`);
    return this.#remember(super.submit(order));
  }

  amend(...change) {
    this.commands++;
    this.#amending = true;
    const outcome = super.amend(...change);
    this.#amending = false;
    return this.#remember(outcome);
  }

  cancel(order) {
    if (!this.#amending) this.commands++;
    super.cancel(order);
  }

  countResting() {
    for (const order of this.#rested) if (order.remaining === 0) this.#rested.delete(order);
    return this.#rested.size;
  }

  #remember(outcome) {
    if (typeof outcome !== 'string') this.#rested.add(outcome);
    return outcome;
  }
}

/** A market's starting price and typical size in ticks and lots. */
export function scaleOf({ tickSize, lotSize, price, typicalSize }) {
  const grid = new Grid(Dec.parse(tickSize), Dec.parse(lotSize));
  return { price: grid.ticks(Dec.parse(price)), typicalSize: grid.lots(Dec.parse(typicalSize)) };
}

/** A simulator on an engine of its own, with the means to watch it and to trade against it. */
export function simulatedMarket(options) {
  const trades = [];
  const engine = new WatchedEngine((maker, taker, size) =>
    trades.push({ price: maker.price, size, side: taker.side }),
  );
  const simulator = new MarketSimulator(engine, { seed: 'spec', ordersPerSecond: 50, ...options });
  return {
    engine,
    simulator,
    trades,
    levels: (side) => [...engine.levels(side)],
    mid: () => (engine.best('buy') + engine.best('sell')) / 2,
    spread: () => engine.best('sell') - engine.best('buy'),
    place: (side, price, size, handling = 'rest') =>
      engine.submit({ owner: 'user', side, price, size, handling, tag: 'user' }),
    /** Returns what `sample` gave after each step. */
    run(seconds, sample = () => undefined, stepMs = 40) {
      return Array.from({ length: Math.round((seconds * 1000) / stepMs) }, () => {
        simulator.advance(stepMs);
        engine.takeChanges('buy');
        engine.takeChanges('sell');
        return sample();
      });
    },
  };
}

export function filledMarket(options) {
  const market = simulatedMarket(options);
  market.simulator.fillBook();
  market.engine.commands = 0;
  return market;
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}
