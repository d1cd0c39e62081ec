import { Dec } from '../../../domain/decimal';
import type { Level } from '../../../domain/market-data';
import { slippageBps } from '../../../domain/sweep';

/** What taking every level up to and including one price comes to, before fees. */
export interface SweepCost {
  readonly price: string;
  readonly size: Dec;
  readonly value: Dec;
  readonly average: Dec;
  /** How much worse the average is than the best price. */
  readonly slippageBps: Dec;
}

/** Exact sweeps of one side. Each level is added up once, and only when a sweep reaches it. */
export class SweepCosts {
  private readonly sums: Pick<SweepCost, 'size' | 'value'>[] = [];

  /** @param levels Best first. */
  constructor(
    private readonly levels: readonly Level[],
    private readonly averagePlaces: number,
  ) {}

  through(index: number): SweepCost | undefined {
    this.addUpTo(index);
    const [best, last, sum] = [this.levels[0], this.levels[index], this.sums[index]];
    if (!best || !last || !sum) return undefined;
    return {
      ...sum,
      price: last[0],
      average: sum.value.dividedBy(sum.size, this.averagePlaces),
      slippageBps: slippageBps(sum.value, sum.size, Dec.parse(best[0])),
    };
  }

  private addUpTo(index: number): void {
    let { size, value } = this.sums.at(-1) ?? { size: Dec.ZERO, value: Dec.ZERO };
    for (const level of this.levels.slice(this.sums.length, index + 1)) {
      const taken = Dec.parse(level[1]);
      size = size.plus(taken);
      value = value.plus(taken.times(Dec.parse(level[0])));
      this.sums.push({ size, value });
    }
  }
}
