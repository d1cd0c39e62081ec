import { markAccount } from './mark-account';

describe('markAccount', () => {
  const account = {
    balances: [
      { currency: 'USD', equity: '1000', unrealised: '1' },
      { currency: 'EUR', equity: '5', unrealised: '0' },
    ],
    positions: [
      { market: 'long', currency: 'USD', size: '0.1', cost: '10', mark: '110', unrealised: '1' },
      { market: 'short', currency: 'USD', size: '-2', cost: '-40', mark: '20', unrealised: '0' },
    ],
  };
  const marks = (prices) => new Map(Object.entries(prices).map(([market, mark]) => [market, { mark }]));

  it('revalues positions and their currency exactly', () => {
    const { positions, balances } = markAccount(account, marks({ long: '113', short: '20.05' }));
    expect(positions.map(({ unrealised }) => unrealised)).toEqual(['1.3', '-0.1']);
    expect(balances).toEqual([{ currency: 'USD', equity: '1000.2', unrealised: '1.2' }, account.balances[1]]);
  });

  it('returns the same account when no mark of its own has moved', () => {
    expect(markAccount(account, marks({ long: '110', short: null, other: '1' }))).toBe(account);
  });
});
