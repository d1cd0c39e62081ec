import { Dec } from '../../domain/decimal';
import { DEFAULT_MARKETS } from './default-markets';

describe('DEFAULT_MARKETS', () => {
  it('starts with the market that the API promises', () => {
    expect(DEFAULT_MARKETS[0]).toEqual(
      jasmine.objectContaining({ symbol: 'BTC-USD', tickSize: '0.01', lotSize: '0.0001' }),
    );
  });

  it('has distinct symbols, prices on the tick and sizes on the lot', () => {
    expect(new Set(DEFAULT_MARKETS.map(({ symbol }) => symbol)).size).toBe(DEFAULT_MARKETS.length);
    for (const { symbol, tickSize, lotSize, price, typicalSize } of DEFAULT_MARKETS) {
      expect(Dec.parse(price).isMultipleOf(Dec.parse(tickSize)))
        .withContext(symbol)
        .toBeTrue();
      expect(Dec.parse(typicalSize).isMultipleOf(Dec.parse(lotSize)))
        .withContext(symbol)
        .toBeTrue();
    }
  });
});
