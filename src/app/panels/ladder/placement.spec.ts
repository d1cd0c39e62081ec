import { offscreenMarket, place, scrolled } from './placement';

describe('placing the ladder', () => {
  const now = { marketId: 'm', suggestedStep: '1', quote: { bid: '99', ask: '101' }, count: 20, held: false };
  const start = place(now, undefined);
  const jumped = { ...now, quote: { bid: '199', ask: '201' } };

  it('starts centred, and stays put while the market is well in view', () => {
    expect(start.top).toBe(110n);
    expect(place({ ...now, quote: { bid: '103', ask: '104' } }, start)).toBe(start);
  });

  it('follows a jump, unless it is held or the user has scrolled', () => {
    expect(place(jumped, start).top).toBe(210n);
    expect(place({ ...jumped, held: true }, start)).toBe(start);
    expect(place(jumped, scrolled(start, 1)).top).toBe(111n);
    expect(offscreenMarket(start, jumped.quote)).toEqual({ direction: 'above', price: '199' });
  });

  it('takes a new suggestion only while nobody is aiming, and a choice at any time', () => {
    const stepAfter = (change, before = start) => place({ ...now, ...change }, before).axis.step.toString();
    const busy = { held: true, armed: true };
    expect(stepAfter({ suggestedStep: '5' })).toBe('5');
    expect(stepAfter({ suggestedStep: '5', held: true })).toBe('1');
    expect(stepAfter({ suggestedStep: '5', armed: true })).toBe('1');
    expect(stepAfter({ suggestedStep: '5' }, scrolled(start, 1))).toBe('1');
    expect(stepAfter({ suggestedStep: '5', marketId: 'other', ...busy })).toBe('5');
    expect(stepAfter({ chosenStep: '2', ...busy })).toBe('2');
    expect(stepAfter(busy, place({ ...now, chosenStep: '2' }, start))).toBe('1');
  });

  it('shows the bid when the spread is wider than the view', () => {
    const quote = { bid: '100', ask: '900' };
    expect(offscreenMarket(place({ ...now, quote }, undefined), quote)).toBeUndefined();
  });

  it('scrolls only over prices that a book can hold', () => {
    expect(scrolled(start, -1000).top).toBe(20n);
    expect(scrolled(start, 2e15).top).toBe(999_999_999_999_998n);
  });
});
