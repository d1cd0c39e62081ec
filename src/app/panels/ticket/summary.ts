import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import type { Market } from '../../../protocol/markets';
import {
  type Change,
  formatMoney,
  formatAmount,
  formatNumber,
  placesOf,
  roundAverage,
} from '../../shared/format/format';
import { bracketFigures } from '../../state/actions/bracket-figures';
import type { OrderPlan } from './order-plan';
import type { Preview } from './preview';

const NOTABLE_SLIPPAGE_BPS = Dec.of(10);

export interface SummaryLine {
  readonly label: string;
  readonly text?: string;
  readonly tone?: string;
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
    {
      label: 'Slippage',
      text: preview?.slippageBps && `${formatNumber(preview.slippageBps.toFixed(2))} bps`,
      tone: preview?.slippageBps?.greaterThan(NOTABLE_SLIPPAGE_BPS) ? 'warning' : undefined,
    },
  ];
  const details = [
    { label: 'Average fill', text: average && `${formatAmount(average, market.tickSize)} ${market.quote}` },
    { label: 'Buying power', text: money(power) },
  ];
  return { totals, details };
}

/** What the bracket would gain and lose, after the fees of both ways. */
export function bracketLines(market: Market, { exits, adds }: OrderPlan): SummaryLine[] {
  const { gain, loss, rewardToRisk } = bracketFigures(exits, market);
  const outcome = (name: string, net: Change | undefined): SummaryLine => ({
    label: adds ? `${name}, this order` : `${name} after fees`,
    text: net && `${net.text} ${market.quote}`,
    tone: net?.tone,
  });
  // The longer labels leave the ratio less room.
  const ratio = { label: adds ? 'Ratio' : 'Reward : risk', text: rewardToRisk };
  return [outcome('Gain', gain), outcome('Loss', loss), ratio];
}
