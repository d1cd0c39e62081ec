import type { MatchingEngine } from '../../domain/engine/matching-engine';
import type { Lots, Ticks } from '../../domain/engine/units';
import { opposite, type Side } from '../../domain/market-data';
import type { FairValue } from './fair-value';
import type { Makers } from './makers';
import { behind, distanceBehind, orderSize, validSize } from './prices-and-sizes';
import type { Random } from './random';

const OWNER = 'sim:taker';
/** How far past the fair price each kind of taker will trade: a share of the price, or ticks if that is more. */
const ORDINARY_REACH = { share: 0.001, ticks: 3 };
const SEEKER_REACH = { share: 0.0004, ticks: 1 };
const SWEEP_CHANCE = 0.015;
/** In typical sizes. */
const APPETITE = 25;

/** The simulated orders that take liquidity. All are immediate-or-cancel, with a limit near the fair price. */
export class Takers<Tag> {
  private lastSide: Side = 'buy';
  private arbitrageAppetite = APPETITE;

  constructor(
    private readonly typicalSize: Lots,
    private readonly engine: MatchingEngine<Tag | null>,
    private readonly fair: FairValue,
    private readonly random: Random,
  ) {}

  /** An everyday order. Sides come in runs and lean with the trend; sizes have a heavy tail. */
  trade(): void {
    const { random } = this;
    if (random.chance(0.55)) this.lastSide = random.chance(0.5 + 0.25 * this.fair.trend) ? 'buy' : 'sell';
    const scale = random.chance(SWEEP_CHANCE)
      ? APPETITE * random.logNormal(0.6)
      : 0.4 * random.logNormal(1.5);
    const resting = opposite(this.lastSide);
    this.take(resting, this.limit(resting, ORDINARY_REACH), orderSize(this.typicalSize * scale, random));
  }

  /** Whether any order of `side`, simulated or not, rests at a better price than the fair one. */
  seesBargain(side: Side): boolean {
    const best = this.engine.best(side);
    return best !== undefined && distanceBehind(side, this.fair.touch(side), best) < 0;
  }

  /**
   * Takes what rests across the fair price. The appetite grows for as long as something is left, so a
   * user's huge order holds the price up for a moment, as a wall does, but cannot stop the market.
   */
  arbitrage(makers: Makers<Tag>): void {
    const limit = behind(makers.side, this.fair.touch(makers.side), -1);
    const size = validSize(makers.sizeThrough(limit) + this.typicalSize * this.arbitrageAppetite);
    this.take(makers.side, limit, size);
    this.arbitrageAppetite = this.seesBargain(makers.side) ? this.arbitrageAppetite * 1.5 : APPETITE;
  }

  /**
   * The best price near the touch at which a user's order rests. Left to chance, half of such orders would
   * watch the price walk away, which makes for dull practice.
   */
  findUserOrder(makers: Makers<Tag>): Ticks | undefined {
    const limit = this.limit(makers.side, SEEKER_REACH);
    let total = 0;
    for (const [price, size] of this.engine.levels(makers.side)) {
      if (distanceBehind(makers.side, limit, price) > 0) break;
      total += size;
      if (total > makers.sizeThrough(price)) return price;
    }
    return undefined;
  }

  /** Trades through the queue ahead of a user's order at `price`, and on into it. */
  reachFor(makers: Makers<Tag>, price: Ticks): void {
    const extra = this.typicalSize * APPETITE * this.random.logNormal(0.5);
    this.take(makers.side, price, validSize(makers.sizeThrough(price) + extra));
  }

  private limit(resting: Side, reach: typeof ORDINARY_REACH): Ticks {
    const touch = this.fair.touch(resting);
    return behind(resting, touch, Math.max(reach.ticks, touch * reach.share));
  }

  private take(resting: Side, price: Ticks, size: Lots): void {
    this.engine.submit({ owner: OWNER, side: opposite(resting), price, size, handling: 'ioc', tag: null });
  }
}
