import type { Side } from '../../domain/market-data';
import { ticks, type Ticks } from '../../domain/engine/units';
import type { Random } from './random';

/** The standard deviation of one second's return. Bitcoin's is about 0.00009. */
const VOLATILITY = 0.00015;
/** A market with a coarse tick moves at least this many ticks in a second, or it would look frozen. */
const MIN_TICKS_MOVED = 0.45;
const MAX_VOLATILITY = 0.0005;
const REVERSION_SECONDS = 86_400;
const TREND = { seconds: 60, strength: 0.08 };
const MOOD = { seconds: 45, sigma: 0.55 };
const BURST = { everySeconds: 45, seconds: 2.5, height: 4 };
const MAX_ACTIVITY = 6;
/** Traders change their minds in jumps, and between jumps the spread has time to close. */
const REVISIONS_PER_SECOND = 2;

/** What mood and bursts average, so that activity can be scaled to average 1. */
const MEAN_ACTIVITY = Math.exp(MOOD.sigma ** 2 / 2) + (BURST.height * BURST.seconds) / BURST.everySeconds;

/**
 * What the simulated traders think a market is worth, and how busy they are. It depends on the seed and
 * on time alone, so neither the order rate nor anything a user does can change where the price goes.
 */
export class FairValue {
  private readonly volatility: number;
  /** The logarithm of the value over the starting price. */
  private deviation = 0;
  private drift = 0;
  private mood = 0;
  private burst = 0;
  private bid: number;

  constructor(
    private readonly start: Ticks,
    private readonly random: Random,
  ) {
    this.volatility = Math.min(MAX_VOLATILITY, Math.max(VOLATILITY, MIN_TICKS_MOVED / start));
    this.bid = start;
  }

  /** Averages 1: well below in a quiet spell, several times that in a burst. */
  get activity(): number {
    return Math.min(MAX_ACTIVITY, (Math.exp(MOOD.sigma * this.mood) + this.burst) / MEAN_ACTIVITY);
  }

  /** From -1 in a steep fall to 1 in a steep rise. */
  get trend(): number {
    return Math.tanh(this.drift);
  }

  /** The keenest price at which an order on `side` can rest without overpaying. The two are a tick apart. */
  touch(side: Side): Ticks {
    return ticks(side === 'buy' ? this.bid : this.bid + 1);
  }

  advance(seconds: number): void {
    const { random } = this;
    this.drift = this.wander(this.drift, seconds / TREND.seconds);
    this.mood = this.wander(this.mood, seconds / MOOD.seconds);
    this.burst *= Math.exp(-seconds / BURST.seconds);
    if (random.chance(seconds / BURST.everySeconds)) this.burst += BURST.height * random.between(0.4, 1.6);

    const busySeconds = this.activity * seconds;
    const move = TREND.strength * this.drift * seconds + Math.sqrt(busySeconds) * random.normal();
    this.deviation = this.deviation * Math.exp(-seconds / REVERSION_SECONDS) + this.volatility * move;
    if (random.chance(1 - Math.exp(-REVISIONS_PER_SECOND * busySeconds))) {
      this.bid = Math.max(1, Math.round(this.start * Math.exp(this.deviation)));
    }
  }

  /** An exact Ornstein-Uhlenbeck step: the value stays standard normal however long the step is. */
  private wander(value: number, lifetimes: number): number {
    const kept = Math.exp(-lifetimes);
    return value * kept + Math.sqrt(1 - kept * kept) * this.random.normal();
  }
}
