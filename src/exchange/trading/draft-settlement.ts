import type { AccountState } from '../accounts/account-state';
import type { Matcher } from '../matching/matcher';
import type { CheckedOrder } from '../orders/order-handler';

/** The order that closes a whole position once its recording is over, and there is no book left to trade with. */
export function draftSettlement(
  { market, settlementPrice }: Matcher,
  account: AccountState,
): CheckedOrder | undefined {
  if (!settlementPrice) return undefined;
  const position = account.position(market.id);
  return {
    market,
    limit: settlementPrice,
    valuedAt: settlementPrice,
    order: {
      side: position.sign > 0 ? 'sell' : 'buy',
      orderType: 'market',
      status: 'working',
      timeInForce: 'IOC',
      price: null,
      size: position.abs().toString(),
      settled: true,
    },
  };
}
