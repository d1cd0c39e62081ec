import type { Side } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { formatAmount, formatMoney, formatNumber, SIDE_LABELS } from '../../shared/format/format';
import type { SweepCost } from './sweep-costs';

export interface SweepReadout {
  /** The taker's side. */
  readonly side: Side;
  readonly heading: string;
  readonly rows: readonly (readonly [name: string, text: string, exact?: string])[];
}

export function sweepReadout(
  side: Side,
  cost: SweepCost,
  { base, quote, tickSize, lotSize }: Market,
): SweepReadout {
  const [money, exact] = [formatMoney(cost.value, quote), formatNumber(cost.value.toString())];
  return {
    side,
    heading: `${SIDE_LABELS[side]} ${side === 'buy' ? 'up' : 'down'} to ${formatAmount(cost.price, tickSize)}`,
    rows: [
      ['Size', `${formatAmount(cost.size.toString(), lotSize)} ${base}`],
      [
        side === 'buy' ? 'Cost' : 'Proceeds',
        `${money} ${quote}`,
        money.startsWith(exact) ? undefined : `${exact} ${quote}`,
      ],
      ['Average', formatNumber(cost.average.toFixed(cost.average.scale))],
      ['Slippage', `${formatNumber(cost.slippageBps.toFixed(2))} bps`],
    ],
  };
}

export function spoken({ heading, rows }: SweepReadout): string {
  return [heading, ...rows.map(([name, text]) => `${name} ${text}`)].join('. ');
}
