import { bookObstacle } from './book-obstacle';

describe('bookObstacle', () => {
  it('blocks a paper order on any book but a live one, and gives the reason', () => {
    expect(bookObstacle({ kind: 'live' }, { status: 'live' })).toBeUndefined();
    expect(bookObstacle({ kind: 'live' }, undefined).blocks).toBeTrue();
    expect(bookObstacle({ kind: 'replay' }, { status: 'ended' }).blocks).toBeTrue();
    expect(bookObstacle({ kind: 'live' }, { status: 'stale', reason: 'A frame was lost.' })).toEqual({
      text: 'No orders while the book is stale, as nothing can fill from it. A frame was lost.',
      blocks: true,
    });
  });

  it("lets a local market's order wait out an outage", () => {
    expect(bookObstacle({ kind: 'sim' }, { status: 'stale' }).blocks).toBeFalse();
    expect(bookObstacle({ kind: 'sim' }, undefined)).toBeUndefined();
  });
});
