import type { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import { formatMoney, formatAmount, formatNumber, placesOf, roundAverage } from '../../shared/format/format';
import type { Preview } from './preview';

interface SummaryLine {
  readonly label: string;
  readonly text?: string;
}

export interface Summary {
  /** What stays in view beside the button. */
  readonly totals: readonly SummaryLine[];
  readonly details: readonly SummaryLine[];
}

/** The same lines whatever is known, so that nothing moves as the user types. */
export function summarise(
  market: Market,
  side: Side,
  preview: Preview | undefined,
  power: Dec | undefined,
): Summary {
  const money = (amount: Dec | undefined): string | undefined =>
    amount && `${formatMoney(amount, market.quote)} ${market.quote}`;
  const average = preview?.averagePrice && roundAverage(preview.averagePrice, placesOf(market.tickSize));
  const totals = [
    { label: side === 'buy' ? 'Cost' : 'Proceeds', text: money(preview?.value) },
    { label: 'Fee', text: money(preview?.fee) },
  ];
  const details = [
    { label: 'Average fill', text: average && `${formatAmount(average, market.tickSize)} ${market.quote}` },
    {
      label: 'Slippage',
      text: preview?.slippageBps && `${formatNumber(preview.slippageBps.toFixed(2))} bps`,
    },
    { label: 'Buying power', text: money(power) },
  ];
  return { totals, details };
}
