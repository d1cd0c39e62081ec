import { Dec } from '../../../domain/decimal';
import { unrealised } from '../../../domain/ledger';
import type { Account, Balance, Position } from '../../../protocol/account';
import type { Ticker } from '../../../protocol/markets';

/** An account valued at the latest marks. It is the same object if no mark that matters has moved. */
export function markAccount(account: Account, tickers: ReadonlyMap<string, Ticker>): Account {
  const gains = new Map<string, Dec>();
  const positions = account.positions.map((position): Position => {
    const mark = tickers.get(position.market)?.mark ?? null;
    const size = Dec.parse(position.size);
    if (mark === null || mark === position.mark || size.isZero) return position;
    const profit = unrealised({ size, cost: Dec.parse(position.cost) }, Dec.parse(mark));
    const gain = profit.minus(Dec.parse(position.unrealised));
    gains.set(position.currency, gain.plus(gains.get(position.currency) ?? Dec.ZERO));
    return { ...position, mark, unrealised: profit.toString() };
  });
  if (gains.size === 0) return account;
  const balances = account.balances.map((balance): Balance => {
    const gain = gains.get(balance.currency);
    if (!gain) return balance;
    const raised = (amount: string): string => Dec.parse(amount).plus(gain).toString();
    return { ...balance, equity: raised(balance.equity), unrealised: raised(balance.unrealised) };
  });
  return { ...account, positions, balances };
}
