import { FakeClock } from '../testing/fake-clock';
import { MarketBoard } from './market-board';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const VENUE_DAY = { time: 0, open: '90', high: '110', low: '80', close: '95', volume: '700' };

function open(kind, time) {
  const clock = new FakeClock();
  const board = new MarketBoard({ id: 'm', kind }, clock, () => 'epoch', time);
  const trade = (price, { time = clock.time, ...more } = {}) =>
    board.publishEvent({ kind: 'trades', time, trades: [{ time, price, size: '1' }], ...more });
  const figures = () => {
    const { last, open, high, low, volume, spanMs, statsSource } = board.ticker();
    return `last ${last}, ${open} ${high} ${low} ${volume}, ${spanMs / MINUTE} min by ${statsSource}`;
  };
  return { clock, board, trade, figures };
}

describe("A market's day", () => {
  it("is the venue's, kept current by new trades and not by repeated ones", () => {
    const { board, trade, figures } = open('live');
    board.day.setVenueFigures(VENUE_DAY);
    expect(figures()).toBe('last 95, 90 110 80 700, 1440 min by venue');
    trade('95', { history: true });
    trade('120');
    expect(figures()).toBe('last 120, 90 120 80 701, 1440 min by venue');
  });

  it('starts at the first trade after a day without one', () => {
    const { board, trade, figures } = open('live');
    board.day.setVenueFigures(undefined);
    expect(figures()).toBe('last null, null null null 0, 1440 min by venue');
    trade('7');
    expect(figures()).toBe('last 7, 7 7 7 1, 1440 min by venue');
  });

  it("has the venue's last price after a day without a trade, and no other price", () => {
    const { board, trade, figures } = open('live');
    board.day.setVenueFigures(undefined, '9');
    expect(figures()).toBe('last 9, null null null 0, 1440 min by venue');
    trade('7');
    expect(figures()).toBe('last 7, 7 7 7 1, 1440 min by venue');
  });

  it('names the span that was seen once the venue stops renewing its figures', () => {
    const { clock, board, trade, figures } = open('live');
    board.day.setVenueFigures(VENUE_DAY);
    trade('100');
    clock.time += 7 * MINUTE;
    expect(figures()).toBe('last 100, 100 100 100 1, 7 min by server');
  });

  it('lets trades leave the day though no new one comes', () => {
    const { clock, board, trade, figures } = open('sim');
    trade('100');
    clock.time += DAY / 2;
    trade('90');
    expect(figures()).toBe('last 90, 100 100 90 2, 720 min by server');
    const { revision } = board.day;
    clock.time += DAY / 2;
    expect(figures()).toBe('last 90, 90 90 90 1, 1440 min by server');
    expect(board.day.revision).not.toBe(revision);
    clock.time += DAY;
    expect(figures()).toBe('last 90, null null null 0, 1440 min by server');
  });

  it("runs by a recording's times, however old they are", () => {
    const played = { start: 400 * DAY, at: 400 * DAY, now: () => played.at };
    const { trade, figures } = open('replay', played);
    expect(figures()).toBe('last null, null null null 0, 0 min by server');
    trade('100', { time: played.at });
    trade('101', { time: (played.at += 3.5 * MINUTE) });
    expect(figures()).toBe('last 101, 100 101 100 2, 3 min by server');
  });
});
