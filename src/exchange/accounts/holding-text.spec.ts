import { Dec } from '../../domain/decimal';
import { readHolding } from './holding-text';

describe('A holding that was stored without its entry fees', () => {
  const entryFees = (stored) =>
    readHolding({ market: 'sim:BTC-USD', currency: 'USD', ...stored }, Dec.of(5)).entryFees.toString();

  it('has paid them all to open, if it has closed nothing', () => {
    expect(entryFees({ size: '2', cost: '200', realised: '0', fees: '0.04' })).toBe('0.04');
  });

  it("is otherwise taken to have opened at the market's fee", () => {
    expect(entryFees({ size: '-2', cost: '-200', realised: '7', fees: '3' })).toBe('0.1');
    expect(entryFees({ size: '0', cost: '0', realised: '0', fees: '3' })).toBe('0');
  });
});
