import type { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import { AVERAGE_PLACES } from '../../../domain/ledger';
import { opposite } from '../../../domain/market-data';
import { bandLimit, slippageBps, sweep } from '../../../domain/sweep';
import type { Position } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { asChange, formatMoney, formatNumber } from '../../shared/format/format';
import { netIfClosed } from '../../state/trading/position-profit';

const NOTABLE_SLIPPAGE_BPS = Dec.of(5);

export interface PartPreview {
  readonly text: string;
  readonly tone: 'muted' | 'warning';
}

/** What closing `size` at the market would do, priced by a sweep of `book`, which is absent unless it is live. */
export function previewPart(position: Position, market: Market, size: Dec, book?: Book): PartPreview {
  const signed = Dec.parse(position.size);
  const [held, side] = [signed.abs(), signed.sign > 0 ? 'sell' : 'buy'] as const;
  const sizes = (closed: Dec): string =>
    `${formatNumber(closed.toString())}, leaves ${formatNumber(held.minus(closed).toString())}`;
  if (!book) return { text: `Closes ${sizes(size)}. There is no live book to price it by.`, tone: 'warning' };

  const levels = book.side(opposite(side));
  const [touch] = levels.best() ?? [];
  if (touch === undefined) return { text: 'Nothing in the book would fill it now.', tone: 'warning' };
  const best = Dec.parse(touch);
  const limit = bandLimit(side, best, market.priceBandBps, Dec.parse(market.tickSize));
  const { filled, value } = sweep(levels.levels(), side, size, limit);

  const whole = netIfClosed(position, market, value.dividedBy(filled, AVERAGE_PLACES));
  const net = asChange(formatMoney(whole.times(filled).dividedBy(held, AVERAGE_PLACES), market.quote));
  const slippage = slippageBps(value, filled, best);
  const [slips, fallsShort] = [!slippage.lessThan(NOTABLE_SLIPPAGE_BPS), filled.lessThan(size)];
  const outcome = `${fallsShort ? 'The book takes only' : 'Closes'} ${sizes(filled)}`;
  const slip = slips ? `, with ${formatNumber(slippage.toFixed(2))} bps of slippage` : '';
  return {
    text: `${outcome}: about ${net.text} ${market.quote} net${slip}`,
    tone: slips || fallsShort ? 'warning' : 'muted',
  };
}
