import { Book } from '../../book';
import { Dec } from '../../decimal';
import { PaperTrader } from '../paper-trader';
import { RealMarket } from '../real-market';
import { TakenLiquidity } from '../taken-liquidity';

/**
 * One paper trader in a market that a test reports on. Each call comes 10 ms after the last, and a report
 * bears that time unless it is given its own. With `eachChange`, the feed is known to report every change.
 */
export function paperScene({
  bids = [
    ['99', '10'],
    ['98', '10'],
  ],
  asks = [
    ['100', '1'],
    ['101', '2'],
  ],
  eachChange = false,
} = {}) {
  const book = new Book();
  book.load({ bids, asks });
  const market = new RealMarket(book);
  let now = 0;
  market.onBook(undefined, { received: now, stamp: now });
  for (let count = 0; eachChange && count < 50; count++) market.rhythm.note(now, 1);
  const fills = [];
  const trader = new PaperTrader(market, Dec.parse('0.1'), new TakenLiquidity(), (tag, price, size) =>
    fills.push(`${tag} ${size}@${price}`),
  );
  const step = (ms = 10) => (now += ms);
  return {
    fills,
    step,
    send: (tag, side, price, size, handling = 'rest') => {
      const arrival = { moment: { received: step() }, lastPrint: market.lastPrint };
      return trader.arrive({ tag, side, price: Dec.parse(price), size: Dec.parse(size), handling, arrival });
    },
    trade: (side, price, size, time = step()) =>
      trader.onTrade(market.onTrade({ id: '', time, side, price, size }, now)),
    change: (bidChanges, askChanges = [], stamp = step()) => {
      const changes = { bids: bidChanges, asks: askChanges };
      book.apply(changes);
      market.onBook(changes, { received: now, stamp });
      trader.onBook(changes);
    },
  };
}
