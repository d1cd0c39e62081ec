import { isLocal, shown, sign, sum, units } from './amounts';
import type { Rule } from './rule';

export const conservation: Rule = {
  fault: 'money or positions were not conserved',
  commit({ commit, hasSimulator }, fail) {
    const fills = commit.fills.map(({ fill }) => fill).filter(({ market }) => isLocal(market));
    const size = sum(fills, (fill) => sign(fill.side) * units(fill.size));
    const value = sum(fills, (fill) => sign(fill.side) * units(fill.size) * units(fill.price));
    if (!hasSimulator && (size !== 0 || value !== 0)) fail('buys and sells differ');
  },
};

export const balances: Rule = {
  fault: 'a balance does not follow from its fills',
  stake({ owner, market, position }, fail, record) {
    const stored = record.accounts.get(owner);
    if (!stored) return position === 0 || fail('the account was not stored');
    const cash = stored.cash.find(([currency]) => currency === 'USD')?.[1] ?? stored.startingCash;
    const size = stored.holdings.find((holding) => holding.market === market)?.size;
    if (cash !== record.cashOf(owner).toString()) fail(`cash is ${cash}, not ${record.cashOf(owner)}`);
    if (units(size) !== position) fail(`the position is ${size}, not ${shown(position)}`);
  },
};
