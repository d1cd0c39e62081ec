import { Dec } from '../decimal';

/** A price counted in its market's ticks. Branded so that it cannot be mistaken for a size. */
export type Ticks = number & { readonly unit: 'ticks' };

/** A size counted in its market's lots. */
export type Lots = number & { readonly unit: 'lots' };

/** The most ticks or lots that one order may have, which leaves room to add thousands of them safely. */
export const MAX_STEPS = 1_000_000_000_000;

export function ticks(count: number): Ticks {
  return count as Ticks;
}

export function lots(count: number): Lots {
  return count as Lots;
}

/** Converts between a market's decimals and the engine's safe integers. */
export class Grid {
  constructor(
    readonly tickSize: Dec,
    readonly lotSize: Dec,
  ) {}

  /** Rounds down, so check that the price is on the tick first. */
  ticks(price: Dec): Ticks {
    return ticks(Number(price.dividedBy(this.tickSize, 0, 'floor').units));
  }

  lots(size: Dec): Lots {
    return lots(Number(size.dividedBy(this.lotSize, 0, 'floor').units));
  }

  price(count: Ticks): Dec {
    return Dec.of(count).times(this.tickSize);
  }

  size(count: Lots): Dec {
    return Dec.of(count).times(this.lotSize);
  }
}
