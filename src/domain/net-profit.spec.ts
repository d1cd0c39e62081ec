import { Dec } from './decimal';
import { FLAT, settle } from './ledger';
import { breakEven, exposureOf, netAt, priceToNet } from './net-profit';

const d = (text: string) => Dec.parse(text);
const [MAKER, TAKER, CENT] = [d('2'), d('5'), d('0.01')];
const long = exposureOf('buy', d('0.5'), d('90000'), TAKER);
const short = exposureOf('sell', d('0.5'), d('90000'), TAKER);

describe('profit after fees', () => {
  it('is a loss where the move is smaller than the fees of both ways', () => {
    expect(netAt(long, d('90040'), MAKER).toString()).toBe('-11.504');
    expect(netAt(short, d('89960'), MAKER).toString()).toBe('-11.496');
  });

  it('counts only the fees that opened what is still held', () => {
    let holding = FLAT;
    const entryFeesAfter = (side, size, fee) => {
      ({ holding } = settle(holding, { side, size: d(size), price: d('100') }, d(fee)));
      return holding.entryFees.toString();
    };
    expect(entryFeesAfter('buy', '4', '8')).toBe('8');
    expect(entryFeesAfter('sell', '1', '5')).toBe('6');
    expect(entryFeesAfter('sell', '5', '10')).toBe('4');
    expect(entryFeesAfter('buy', '2', '1')).toBe('0');
  });

  it('breaks even beyond the entry', () => {
    expect(breakEven(long, TAKER, CENT)?.toString()).toBe('90090.05');
    expect(breakEven(short, TAKER, CENT)?.toString()).toBe('89910.04');
  });

  it('finds the last tick that nets an amount, be it a gain or a loss', () => {
    for (const exposure of [long, short]) {
      for (const net of [d('100'), d('-250.5')]) {
        const price = priceToNet(exposure, net, TAKER, CENT) ?? Dec.ZERO;
        const worse = exposure === long ? price.minus(CENT) : price.plus(CENT);
        expect(netAt(exposure, price, TAKER).lessThan(net)).toBeFalse();
        expect(netAt(exposure, worse, TAKER).lessThan(net)).toBeTrue();
      }
    }
  });

  it('has no price for more than the position is worth, or for no position', () => {
    expect(priceToNet(long, d('-50000'), TAKER, CENT)).toBeUndefined();
    expect(priceToNet(short, d('50000'), TAKER, CENT)).toBeUndefined();
    expect(breakEven(exposureOf('buy', Dec.ZERO, d('1'), TAKER), TAKER, CENT)).toBeUndefined();
  });
});
