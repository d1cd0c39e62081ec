import { strictEqual } from 'node:assert';
import fc from 'fast-check';
import { Dec } from './decimal';
import { Grid } from './engine/units';
import { MatchingEngine } from './engine/matching-engine';
import { collateral, entryPrice, feeOn, FLAT, reserved, reservePrice, settle, unrealised } from './ledger';
import { opposite } from './market-data';

const d = (text) => Dec.parse(text);
const deal = (side, size, price) => ({ side, size: d(size), price: d(price) });
const after = (...deals) => deals.reduce((holding, each) => settle(holding, each, Dec.ZERO).holding, FLAT);
const summary = ({ size, cost, realised }) => [size, cost, realised].map(String);

describe('ledger', () => {
  it('averages the cost of a position, and realises profit against that average', () => {
    const holding = after(deal('buy', '1', '100'), deal('buy', '3', '120'), deal('sell', '2', '130'));
    expect(summary(holding)).toEqual(['2', '230', '30']);
    expect([entryPrice(holding), unrealised(holding, d('110'))].map(String)).toEqual(['115', '-10']);
  });

  it('profits from a short position when the price falls', () => {
    const holding = after(deal('sell', '2', '100'), deal('buy', '1', '90'));
    expect(summary(holding)).toEqual(['-1', '-100', '10']);
    expect([entryPrice(holding), unrealised(holding, d('80'))].map(String)).toEqual(['100', '20']);
  });

  it('closes one position and opens the opposite in a single fill', () => {
    expect(summary(after(deal('buy', '1', '100'), deal('sell', '3', '110')))).toEqual(['-2', '-220', '10']);
  });

  it('leaves no dust once a position with a recurring average is closed', () => {
    const third = deal('sell', '1', '2');
    const holding = after(deal('buy', '1', '2'), deal('buy', '2', '1'), third, third, third);
    expect(summary(holding)).toEqual(['0', '0', '2']);
    expect(entryPrice(holding)).toBeUndefined();
  });

  it('takes an unrounded fee from cash on either side', () => {
    const fee = feeOn(d('0.01'), d('2.5'));
    const cash = ['buy', 'sell'].map((side) => settle(FLAT, deal(side, '1', '0.01'), fee).cash.toString());
    expect(cash).toEqual(['-0.0100025', '0.0099975']);
  });

  it('uses the same buying power to go long or short', () => {
    for (const side of ['buy', 'sell']) {
      const { cash, holding } = settle(FLAT, deal(side, '2', '100'), Dec.ZERO);
      expect(cash.minus(collateral(holding)).toString())
        .withContext(side)
        .toBe('-200');
    }
  });

  it('reserves value and fee only for what would open a position, the oldest orders closing first', () => {
    const orders = [deal('sell', '2', '110'), deal('sell', '2', '120'), deal('buy', '1', '80')];
    expect(['3', '0', '-1'].map((position) => reserved(d(position), orders, d('10')).toString())).toEqual([
      '200.2',
      '540.54',
      '460.46',
    ]);
  });

  it('values a sell below the bid at the bid', () => {
    const prices = [
      reservePrice('sell', d('1'), d('100')),
      reservePrice('sell', d('120'), d('100')),
      reservePrice('sell', d('1'), undefined),
      reservePrice('buy', d('1'), d('100')),
    ];
    expect(prices.map(String)).toEqual(['100', '120', '1', '1']);
  });

  it('conserves cash and positions through any trading on the engine', () => {
    const grid = new Grid(d('0.07'), d('0.0003'));
    const order = fc.record({
      owner: fc.constantFrom('0', '1', '2', '3'),
      side: fc.constantFrom('buy', 'sell'),
      price: fc.integer({ min: 995, max: 1005 }),
      size: fc.integer({ min: 1, max: 999 }),
      handling: fc.constantFrom('rest', 'rest', 'ioc', 'fok'),
    });
    let matches = 0;
    const property = fc.property(fc.array(order, { maxLength: 80, size: 'max' }), (orders) => {
      const accounts = Array.from({ length: 4 }, () => ({ cash: Dec.ZERO, holding: FLAT }));
      const total = (read) => Dec.sum(accounts.map(read)).toString();
      const engine = new MatchingEngine((maker, taker, lots) => {
        matches++;
        const [price, size] = [grid.price(maker.price), grid.size(lots)];
        for (const [owner, side, bps] of [
          [taker.owner, taker.side, '7.5'],
          [maker.owner, opposite(taker.side), '2'],
        ]) {
          const { cash, holding } = settle(
            accounts[owner].holding,
            { side, price, size },
            feeOn(price.times(size), d(bps)),
          );
          accounts[owner] = { cash: accounts[owner].cash.plus(cash), holding };
        }
        strictEqual(
          total(({ holding }) => holding.size),
          '0',
        );
        strictEqual(
          total(({ cash, holding }) => cash.plus(holding.fees)),
          '0',
        );
        strictEqual(
          total(({ holding }) => holding.realised.plus(unrealised(holding, price))),
          '0',
        );
        for (const { cash, holding } of accounts) {
          strictEqual(cash.plus(holding.cost).plus(holding.fees).toString(), holding.realised.toString());
          strictEqual(holding.cost.sign, holding.size.sign);
        }
      });
      for (const each of orders) engine.submit(each);
    });
    fc.assert(property, { seed: 1 });
    expect(matches).toBeGreaterThan(500);
  });
});
