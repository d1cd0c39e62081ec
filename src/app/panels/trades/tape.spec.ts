import { EMPTY_TAPE, shownRows, TAPE_LIMIT, updateTape } from './tape';

const trade = (id) => ({ id: String(id), time: id, price: '1', size: '1', side: 'buy' });
const batch = (ids, extra = {}) => ({
  type: 'batch',
  trades: ids.map(trade),
  reset: false,
  gap: false,
  ...extra,
});
const hold = { type: 'hold' };
const release = { type: 'release' };
const play = (...messages) => messages.reduce(updateTape, EMPTY_TAPE);
const shown = (tape) => shownRows(tape).single.map(({ id }) => Number(id));

describe('the tape', () => {
  it('shows the newest trade first', () => {
    expect(shown(play(batch([1, 2]), batch([3, 4])))).toEqual([4, 3, 2, 1]);
  });

  it('holds still and counts what is waiting', () => {
    const tape = play(batch([1]), hold, batch([2, 3]), hold, batch([4]));
    expect(shown(tape)).toEqual([1]);
    expect(tape.waiting).toBe(3);
  });

  it('loses nothing on release', () => {
    const tape = play(batch([1]), hold, batch([2, 3]), release);
    expect(shown(tape)).toEqual([3, 2, 1]);
    expect(tape.waiting).toBe(0);
  });

  it('holds even while its history is replaced', () => {
    const tape = play(batch([1, 2]), hold, batch([7], { reset: true }));
    expect(shown(tape)).toEqual([2, 1]);
    expect(tape.waiting).toBe(1);
    expect(shown(updateTape(tape, release))).toEqual([7]);
  });

  it('drops the oldest trades past its limit, but counts them all', () => {
    const ids = Array.from({ length: TAPE_LIMIT + 5 }, (_, id) => id);
    const tape = play(hold, batch(ids));
    expect(tape.waiting).toBe(TAPE_LIMIT + 5);
    expect(tape.latest.single.length).toBe(TAPE_LIMIT);
    expect(tape.latest.single.at(-1).id).toBe('5');
  });

  it("merges one taker's trades across batches, and keeps them apart as well", () => {
    const tape = play(batch([1, 2]), batch([2, 2, 3]));
    expect(tape.latest.merged.map(({ size }) => size)).toEqual(['1', '3', '1']);
    expect(shown(tape)).toEqual([3, 2, 2, 2, 1]);
  });

  it('remembers that trades were missed', () => {
    expect(play(batch([1]), batch([9], { gap: true }), batch([10])).gap).toBeTrue();
  });
});
