import { Dec } from '../../../domain/decimal';
import { exposureOf } from '../../../domain/net-profit';
import { openBasis, planExit } from './exit-plan';

const market = { quote: 'USD', tickSize: '0.5', makerFeeBps: '10', takerFeeBps: '20' };
const exposure = (side, price = '1000') => exposureOf(side, Dec.of(2), Dec.parse(price), Dec.of(20));
const planned = (side) => ({ market, side, entry: Dec.of(1000), exposure: exposure(side) });
const plan = (role, unit, amount, basis = planned('buy')) =>
  JSON.parse(JSON.stringify(planExit(role, { unit, amount: Dec.parse(amount) }, basis)));

describe('planExit', () => {
  it('charges the maker fee on a take-profit and the taker fee on a stop', () => {
    expect(plan('takeProfit', 'percent', '2')).toEqual({ price: '1020', offset: '20', net: '33.96' });
    expect(plan('stopLoss', 'ticks', '20')).toEqual({ price: '990', offset: '10', net: '-27.96' });
    expect(plan('stopLoss', 'price', '1010', planned('sell'))).toEqual({ price: '1010', net: '-28.04' });
  });

  it('gains at least, and loses at most, the money asked for', () => {
    const nets = (side) =>
      ['takeProfit', 'stopLoss'].map((role) => plan(role, 'money', '50', planned(side)).net);
    expect([nets('buy'), nets('sell')]).toEqual([
      ['50.943', '-49.916'],
      ['50.056', '-49.082'],
    ]);
  });

  it('is a tick away at the least', () => {
    expect(plan('stopLoss', 'percent', '0.0001').offset).toBe('0.5');
  });

  it('refuses what cannot be placed', () => {
    expect(plan('stopLoss', 'money', '5').fault).toContain('the fees');
    expect(plan('stopLoss', 'money', '5000').fault).toContain('at or below zero');
    expect(plan('takeProfit', 'percent', '100', planned('sell')).fault).toContain('at or below zero');
    expect(plan('stopLoss', 'price', '1000').fault).toBe('The stop-loss must be below the entry, 1,000.0.');
  });

  it('warns of a target within the fees, even before there is a size', () => {
    const sizeless = { ...planned('buy'), exposure: undefined };
    expect(plan('takeProfit', 'ticks', '6', sizeless).warning).toContain('loses money');
    expect(plan('takeProfit', 'ticks', '7', sizeless).warning).toBeUndefined();
  });

  it('warns of a stop that is far away or inside the spread', () => {
    expect(plan('stopLoss', 'percent', '97').warning).toBe('The stop-loss is 97% from the entry.');
    expect(plan('stopLoss', 'ticks', '2', { ...planned('buy'), spread: Dec.of(2) }).warning).toContain(
      'spread',
    );
  });

  it("stays on the tick from an open position's average, and lets its stop lock in a gain", () => {
    const basis = openBasis(market, exposure('buy', '1000.3'));
    expect(plan('stopLoss', 'ticks', '2', basis).price).toBe('999');
    expect(plan('stopLoss', 'price', '1010', basis)).toEqual({ price: '1010', net: '11.3588' });
  });
});
