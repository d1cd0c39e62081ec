import { Dec } from '../../../domain/decimal';
import { PriceAxis } from './price-axis';
import { PRICES_KEPT, VolumeProfile } from './volume-profile';

describe('VolumeProfile', () => {
  const axis = new PriceAxis(Dec.ONE);
  const batch = (prices, more = {}) => ({ trades: prices.map((price) => ({ price, size: '0.1' })), ...more });

  it('sums exactly, owns up to a gap, and starts again on a reset', () => {
    const profile = new VolumeProfile();
    profile.record(batch(['10', '10.2']));
    expect(String(profile.byRow(axis).get(10n))).toBe('0.2');
    profile.record(batch(['9.9'], { gap: true }));
    expect([String(profile.byRow(axis).get(10n)), profile.last, profile.partial]).toEqual([
      '0.3',
      '9.9',
      true,
    ]);
    profile.record(batch([], { reset: true }));
    expect([profile.byRow(axis).size, profile.last, profile.partial]).toEqual([0, undefined, false]);
  });

  it('forgets the prices farthest from the market once it is full', () => {
    const profile = new VolumeProfile();
    profile.record(batch(Array.from({ length: PRICES_KEPT + 1 }, (_, price) => String(price))));
    const rows = profile.byRow(axis);
    expect([rows.size, rows.has(0n), rows.has(BigInt(PRICES_KEPT))]).toEqual([PRICES_KEPT / 2, false, true]);
    expect(profile.partial).toBeTrue();
  });
});
