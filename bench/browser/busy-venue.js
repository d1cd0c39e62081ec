import { startMock } from '../../src/server/venues/testing/mocks';

export const BASES = ['BTC', 'ETH', 'SOL'];

/** On each side. Every one changes in each frame. */
const LEVELS = 100;
const FRAMES_PER_SECOND = 50;

/** A mock of Kraken. Each market that the server follows has 10,000 changes and 50 trades a second. */
export async function startBusyVenue() {
  const mock = await startMock('kraken');
  for (const base of BASES) {
    mock.list(base);
    mock.change(base, { bids: '100:0', asks: '101:0' });
  }
  const startedAt = performance.now();
  let frames = 0;
  const timer = setInterval(() => {
    const due = ((performance.now() - startedAt) / 1000) * FRAMES_PER_SECOND;
    for (; frames < due; frames++) for (const base of followed(mock)) playFrame(mock, base, frames);
  }, 1000 / FRAMES_PER_SECOND);
  return {
    mock,
    pause: () => clearInterval(timer),
    book: (base) => mock.markets.get(base).top(),
    stop() {
      clearInterval(timer);
      return mock.close();
    },
  };
}

function followed({ clients }) {
  return BASES.filter((base) => [...clients].some(({ topics }) => topics.has(`book ${base}/USD`)));
}

function playFrame(mock, base, frame) {
  const best = 600_000 + Math.round(200 * Math.sin(frame / 700) + 20 * Math.sin(frame / 37));
  const side = (name, from, by) => {
    const changes = new Map(Array.from(mock.markets.get(base)[name].keys(), (price) => [price, 0]));
    for (let away = 0; away < LEVELS; away++) {
      changes.set(
        ((from + by * away) / 10).toFixed(1),
        (1 + ((frame * 7919 + away * 613) % 50_021)) / 10_000,
      );
    }
    return Array.from(changes, (level) => level.join(':')).join(' ');
  };
  mock.change(base, { bids: side('bids', best, -1), asks: side('asks', best + 1, 1) });
  const buys = frame % 3 === 0;
  mock.trade(base, buys ? 'buy' : 'sell', '0.01000000', ((best + (buys ? 1 : 0)) / 10).toFixed(1));
}
