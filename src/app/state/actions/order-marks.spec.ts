import { orderMarks } from './order-marks';

const order = {
  id: '1',
  commandId: 'a',
  market: 'm',
  side: 'buy',
  status: 'working',
  price: '10',
  size: '3',
  filled: '1',
};
const place = { type: 'place', market: 'm', side: 'sell', orderType: 'stop', stopPrice: '9.50', size: '1' };
const command = (intent, state = 'sending', id = 'b') => ({ id, intent, state });
const marks = (orders, ...commands) =>
  orderMarks('m', orders, commands).map(
    ({ kind, remaining, price, pending }) => `${kind} ${remaining}@${price} ${pending}`,
  );

describe('orderMarks', () => {
  it('shows an order from the click, and once when it arrives before its reply', () => {
    expect(marks([], command(place, 'queued'))).toEqual(['stop 1@9.5 placing']);
    expect(marks([], command(place, 'unknown'))).toEqual(['stop 1@9.5 unknown']);
    expect(marks([order], command(place, 'sending', 'a'))).toEqual(['limit 2@10 undefined']);
    expect(marks([{ ...order, status: 'filled' }], command(place, 'sending', 'a'))).toEqual([]);
  });

  it('shows an armed stop at its stop price, and a held-back limit at its limit', () => {
    const armed = { ...order, orderType: 'stop', price: null, stopPrice: '12', triggeredAt: 1 };
    const held = { ...order, orderType: 'limit', status: 'waiting' };
    expect(marks([armed, held])).toEqual(['stop 2@12 undefined', 'limit 2@10 undefined']);
  });

  it('shows a move at once, and rolls it back on a refusal', () => {
    const move = { type: 'amend', orderId: '1', price: '11' };
    expect(marks([order], command(move))).toEqual(['limit 2@11 moving']);
    expect(marks([order], command(move, 'refused'))).toEqual(['limit 2@10 undefined']);
  });

  it('keeps an order that is being cancelled until the server says so', () => {
    for (const type of ['cancelAll', 'flatten', 'reverse']) {
      expect(marks([order], command({ type, market: 'm' }))).toEqual(['limit 2@10 cancelling']);
      expect(marks([order], command({ type, market: 'n' }))).toEqual(['limit 2@10 undefined']);
    }
  });
});
