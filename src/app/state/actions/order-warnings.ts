import { Dec } from '../../../domain/decimal';
import { closableSize } from '../../../domain/ledger';
import type { Account, Position } from '../../../protocol/account';
import type { Market, Ticker } from '../../../protocol/markets';
import type { OrderTerms } from '../../../protocol/order-terms';
import { formatAmount, formatMoney, formatNumber } from '../../shared/format/format';

/** In percent of the market's price. A limit through the market trades at once, so it gets less room. */
const FAR_AWAY = 5;
const FAR_THROUGH = 1;
/** In percent of the account's equity in the market's currency. */
const LARGE = 25;
/** In percent. Getting out is questioned only at a price that no market, however thin, would call fair. */
const STRAY = 50;

const HUNDRED = Dec.of(100);

type Price = string | null | undefined;

export interface Standing {
  readonly market: Market;
  readonly ticker?: Ticker;
  readonly account?: Account;
}

export function positionIn(account: Account | undefined, marketId: string): Dec {
  return Dec.parse(account?.positions.find(({ market }) => market === marketId)?.size ?? '0');
}

export interface OrderWarning {
  readonly kind: 'far' | 'through' | 'large' | 'stray';
  readonly text: string;
}

/** Why an order looks like a slip of the hand. An ordinary order raises none. */
export function warningsAbout(terms: OrderTerms, standing: Standing): OrderWarning[] {
  const { side, price, stopPrice } = terms;
  const { market, ticker } = standing;
  const distance = (from: Price, to: Price, name: string, most: number): string | undefined => {
    if (!from || !to) return undefined;
    const gap = Dec.parse(from).minus(Dec.parse(to));
    const percent = percentOver(gap.abs(), Dec.parse(to), most);
    const where = `${gap.sign > 0 ? 'above' : 'below'} ${name}, ${formatAmount(to, market.tickSize)}`;
    return percent && `${formatAmount(from, market.tickSize)} is ${percent}% ${where}.`;
  };
  // A stop-limit meets the market at its stop price.
  const meets = stopPrice ?? (side === 'buy' ? ticker?.ask : ticker?.bid);
  const crosses = price && meets && Dec.parse(price).compare(Dec.parse(meets)) === (side === 'buy' ? 1 : -1);
  const met = stopPrice ? 'its stop price' : `the best ${side === 'buy' ? 'ask' : 'bid'}`;
  const found: [OrderWarning['kind'], string | undefined][] = [
    ['through', crosses ? distance(price, meets, met, FAR_THROUGH) : undefined],
    ['far', distance(stopPrice ?? (crosses ? undefined : price), ticker?.mark, 'the market', FAR_AWAY)],
    ['large', largeness(terms, standing)],
  ];
  return found.flatMap(([kind, text]) => (text ? [{ kind, text }] : []));
}

/** Warns if closing at the market would start at a stray order, far worse than the last trade or the mark. */
export function exitWarnings({ market, size, entryPrice }: Position, ticker?: Ticker): OrderWarning[] {
  const { sign } = Dec.parse(size);
  const [best, quote, worse] = sign > 0 ? [ticker?.bid, 'bid', 'below'] : [ticker?.ask, 'ask', 'above'];
  if (sign === 0 || !best || ticker?.settlementPrice) return [];
  const from = (price: Price, name: string): string | undefined => {
    if (!price) return undefined;
    const loss = Dec.parse(price).minus(Dec.parse(best)).times(Dec.of(sign));
    const percent = percentOver(loss, Dec.parse(price), STRAY);
    return percent && `${percent}% ${worse} ${name}, ${formatNumber(price)}`;
  };
  // A stray order on the other side drags the mark away from a fair price, so the entry must agree with it.
  const gap =
    from(ticker?.last, 'the last trade') ?? (from(entryPrice, 'the entry') && from(ticker?.mark, 'the mark'));
  return gap
    ? [{ kind: 'stray', text: `The best ${quote} in ${market}, ${formatNumber(best)}, is ${gap}.` }]
    : [];
}

/** Only the part that opens a position counts: getting out is never questioned for its size. */
function largeness(terms: OrderTerms, { market, ticker, account }: Standing): string | undefined {
  const price = terms.price ?? terms.stopPrice ?? ticker?.mark;
  if (!account || !price || terms.reduceOnly) return undefined;
  const opening = Dec.parse(terms.size).minus(closableSize(positionIn(account, market.id), terms.side));
  const value = opening.times(Dec.parse(price));
  const balance = account.balances.find(({ currency }) => currency === market.quote);
  const percent = percentOver(value, Dec.parse(balance?.equity ?? account.startingCash), LARGE);
  return (
    percent && `It opens ${formatMoney(value, market.quote)} ${market.quote}, ${percent}% of your equity.`
  );
}

/** `part` in percent of `whole`, if that is more than `most`. */
function percentOver(part: Dec, whole: Dec, most: number): string | undefined {
  if (whole.sign <= 0 || !part.times(HUNDRED).greaterThan(whole.times(Dec.of(most)))) return undefined;
  return formatNumber(part.times(HUNDRED).dividedBy(whole, 1).toString());
}
