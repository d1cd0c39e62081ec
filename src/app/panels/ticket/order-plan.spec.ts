import { Book } from '../../../domain/book';
import { Dec } from '../../../domain/decimal';
import { startBackend } from '../../testing/in-page-backend';
import { planOrder } from './order-plan';
import { BLANK_FORM, checkForm } from './ticket-form';

const market = {
  base: 'BTC',
  tickSize: '0.01',
  lotSize: '0.0001',
  makerFeeBps: '2',
  takerFeeBps: '5',
  priceBandBps: 500,
};
// prettier-ignore
const LEVELS = { bids: [['99', '10'], ['98', '9000'], ['97.5', '9000']], asks: [['100', '10'], ['102', '9000'], ['102.5', '9000']] };

function plan(fields, { levels = LEVELS, position = 0 } = {}) {
  const book = new Book();
  book.load(levels);
  const form = { ...BLANK_FORM, ...fields };
  const check = checkForm(form, market);
  const request = { market, form, check, position: Dec.of(position), power: Dec.of(1_000_000) };
  return { check, ...planOrder(request, book) };
}

const exit = (unit, text) => ({ unit, text });

describe('A size in the quote currency', () => {
  const spend = (size, fields, options) => plan({ sizeUnit: 'quote', size, ...fields }, options);

  it('is rounded down to the lot', () => {
    expect(String(spend('200', { price: '30' }).draft.size)).toBe('6.6666');
  });

  it('allows for the depth that a market order takes', () => {
    const cost = spend('5000', { orderType: 'market' }).preview.value.toNumber();
    expect(cost).toBeLessThanOrEqual(5000);
    expect(cost).toBeGreaterThan(4995);
  });

  it('says why it comes to nothing', () => {
    expect(spend('0.001', { price: '30' }).sizing.fault).toBe('That is less than one lot, 0.0001 BTC.');
    const { sizing, draft } = spend('100', { orderType: 'market' }, { levels: { bids: [], asks: [] } });
    expect([sizing.fault, draft]).toEqual(['There is no price to work the size out from.', undefined]);
  });
});

describe('All of the buying power', () => {
  for (const [side, price] of [
    ['buy', '97'],
    ['buy', '103'],
    ['buy'],
    ['sell', '101'],
    ['sell', '90'],
    ['sell'],
  ]) {
    it(`is accepted by the exchange for a ${side} at ${price ?? 'market'}`, async () => {
      const backend = await startBackend();
      for (const [makerSide, levels] of [
        ['buy', LEVELS.bids],
        ['sell', LEVELS.asks],
      ]) {
        for (const [at, size] of levels) await backend.trader(`maker-${at}`).place(makerSide, size, at);
      }

      const { draft, preview } = plan({
        side,
        price,
        orderType: price ? 'limit' : 'market',
        sizeUnit: 'share',
        size: '100',
      });
      await backend.user.place(side, draft.size.toString(), price, { orderType: draft.orderType });
      expect(await backend.user.orders()).toEqual([jasmine.stringMatching(/working|filled/)]);
      expect(draft.size.times(preview.deal.price).toNumber()).toBeGreaterThan(994_000);
    });
  }

  it('is the most that can be asked for', () => {
    expect(plan({ price: '97', sizeUnit: 'share', size: '101' }).check.size.fault).toBe('The most is 100%.');
  });
});

describe('A size from the loss at the stop', () => {
  const risk = (fields) => plan({ sizeUnit: 'risk', size: '300', orderType: 'market', ...fields });

  it('loses no more than that, with fees and slippage on entry', () => {
    for (const fields of [
      { stopLoss: exit('price', '95') },
      { stopLoss: exit('price', '99.5'), size: '8' },
      { stopLoss: exit('percent', '3'), side: 'sell' },
      { stopLoss: exit('ticks', '5'), orderType: 'stop', stopPrice: '110' },
    ]) {
      const loss = -risk(fields).exits.stopLoss.net.toNumber();
      const share = loss / Number(fields.size ?? 300);
      expect(share).toBeLessThanOrEqual(1);
      expect(share).toBeGreaterThan(0.99);
    }
  });

  it('is smaller where the stop would sweep a thin book', () => {
    const order = { orderType: 'limit', price: '90', stopLoss: exit('price', '89') };
    // Each unit loses 1.0625 with fees, and each after the first ten nearly 1 more.
    expect(risk(order).draft.size.toNumber()).toBeCloseTo(150.3, 1);
  });

  it('needs a stop-loss that says where it is', () => {
    expect(risk({}).draft).toBeUndefined();
    expect(risk({ stopLoss: exit('money', '300') }).check.size.fault).toContain('price, percent or ticks');
    expect(risk({ stopLoss: exit('price', '105') }).sizing.fault).toBe('Correct the stop-loss first.');
    expect(risk({ stopLoss: exit('price', '95'), reduceOnly: true }).check.size.fault).toContain(
      'no stop-loss',
    );
  });
});

describe("The ticket's bracket", () => {
  it('sends a price as a price, and money as a distance from the first fill', () => {
    const { draft, exits } = plan({
      orderType: 'market',
      size: '20',
      takeProfit: exit('price', '110'),
      stopLoss: exit('money', '100'),
    });
    expect(draft.bracket).toEqual({ takeProfit: '110', stopLossOffset: '3.4' });
    expect(String(exits.stopLoss.net)).toBe('-99.971');
  });

  it('covers only what the order opens', () => {
    const order = { price: '90', size: '5', stopLoss: exit('ticks', '100') };
    expect(String(plan(order, { position: -4 }).exits.stopLoss.net)).toBe('-1.0625');
  });

  it('is left off an order that only closes, even if its prices are for the other side', () => {
    const order = { side: 'sell', orderType: 'market', size: '5', stopLoss: exit('price', '95') };
    const { draft, fault, dropsBracket } = plan(order, { position: 5 });
    expect([String(draft.size), draft.bracket, fault, dropsBracket]).toEqual([
      '5',
      undefined,
      undefined,
      true,
    ]);
    expect(plan(order, { position: 4 }).fault).toContain('must be above');
  });

  it("counts the stop's own way through the book, and its last level for what the book lacks", () => {
    const loss = (fields, levels) => String(plan({ size: '20', ...fields }, { levels }).exits.stopLoss.net);
    const long = { price: '90', stopLoss: exit('price', '80') };
    // Ten fill at the stop and ten 1 below it, and for the short ten 2 above it.
    expect(loss(long)).toBe('-211.155');
    expect(loss({ side: 'sell', price: '110', stopLoss: exit('price', '120') })).toBe('-221.65');
    const thin = { bids: [LEVELS.bids[0], ['98', '1']], asks: [] };
    expect(loss(long, thin)).toBe('-211.155');
  });

  it('warns when fees and slippage eat most of the take-profit', () => {
    const warning = (size) =>
      plan({ orderType: 'market', size, takeProfit: exit('percent', '2') }).exits.warning;
    expect([warning('10'), warning('100')]).toEqual([undefined, 'Costs eat 93% of the take-profit.']);
  });

  it('holds the order back rather than send it unguarded', () => {
    const order = { orderType: 'market', size: '1', stopLoss: exit('percent', '1') };
    const { fault, draft } = plan(order, { levels: { bids: [], asks: [] } });
    expect([fault, draft]).toEqual(['The bracket has no price to count from yet.', undefined]);
  });
});
