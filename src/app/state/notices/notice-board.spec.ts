import { noticesThatFit } from './notice-board';

describe('noticesThatFit', () => {
  const board = ['danger', 'info', 'buy'].map((tone, id) => ({ id, tone, text: 'x'.repeat(20) }));

  it('gives the room to a danger, and then to the newest', () => {
    expect([10, 60, 90].map((room) => [...noticesThatFit(board, room)])).toEqual([[0], [0, 2], [0, 2, 1]]);
  });
});
