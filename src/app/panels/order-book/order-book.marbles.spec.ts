import { within } from '@testing-library/dom';
import { cold, hot } from 'jasmine-marbles';
import { NEVER, of } from 'rxjs';
import { problem } from '../../../protocol/problem';
import { PAINT_INTERVALS } from '../../state/market-data/paint';
import { scriptedTransport, setUpDesk, snapshot, updateFrame } from '../../testing/fake-backend';
import { inVirtualTime, onScreen } from '../../testing/marbles';
import { render, rowsOf, textOf } from '../../testing/render';
import { OrderBook } from './order-book';

const market = (base) => ({ id: `sim:${base}-USD`, base, quote: 'USD', tickSize: '1', lotSize: '1' });
const [BTC, ETH] = [market('BTC'), market('ETH')];
const CHANNEL = `book:${BTC.id}`;

const bids = (...levels) => ({ status: 'live', bids: levels, asks: [] });

/** What the server sends: a snapshot, and the updates that follow it. */
const FRAMES = {
  S: snapshot(CHANNEL, 0, bids(['100', '1'])),
  1: updateFrame(CHANNEL, 1, bids(['100', '2'])),
  2: updateFrame(CHANNEL, 2, bids(['101', '5'])),
  3: updateFrame(CHANNEL, 3, bids(['101', '0'], ['100', '3'])),
  R: { type: 'resumed', channel: CHANNEL },
  X: { type: 'error', channel: CHANNEL, problem: problem('forbidden', 'Not for you.') },
  E: snapshot(`book:${ETH.id}`, 0, bids(['7', '9'])),
};

/** What the panel shows: its status, and then its best bid or what it says in its place. */
const SCREENS = {
  _: 'Syncing: Loading the book…',
  s: 'Live: 1 at 100',
  1: 'Live: 2 at 100',
  2: 'Live: 5 at 101',
  3: 'Live: 3 at 100',
  e: 'Live: 9 at 7',
};

/** Shows the panel at a paint interval of 5 ms. Each connection in turn gets the frames of one diagram. */
function show(...connections) {
  setUpDesk({
    transports: [scriptedTransport('ws', ...connections.map((diagram) => cold(diagram, FRAMES)))],
    api: { markets: () => NEVER },
    providers: [{ provide: PAINT_INTERVALS, useValue: of(5) }],
  });
  return render(OrderBook, { market: BTC });
}

function read({ element }) {
  const [bestBid] = rowsOf(element.querySelector('[aria-label=Bids]') ?? element);
  const notice = element.querySelector('[role=alert], tb-placeholder');
  const status = textOf(within(element).getByRole('status', { hidden: true }));
  return `${status}: ${notice ? textOf(notice) : `${bestBid[1]} at ${bestBid[0]}`}`;
}

function expectScreens(panel, diagram, lastMs, more = {}) {
  expect(onScreen(() => read(panel), lastMs)).toBeObservable(cold(diagram, { ...SCREENS, ...more }));
}

const stale = (reason) => `Stale: These prices are out of date. ${reason}`;

// prettier-ignore
describe('The Order book panel, from frames to the page', () => {
  it('shows a snapshot at once, and an update when the paint interval is over', () => inVirtualTime(() => {
    const panel = show(  '--S-------1------');
    expectScreens(panel, '_-s------------1-|', 16);
  }));

  it('applies every update of a burst, and paints only the result', () => inVirtualTime(() => {
    const panel = show(  '--S-------123----');
    expectScreens(panel, '_-s------------3-|', 16);
  }));

  it('says at once that it is stale when an update is missed, and is live again on a snapshot', () => inVirtualTime(() => {
    const panel = show(  '--S-------2--3--S--');
    expectScreens(panel, '_-s-------g-----s--|', 18, { g: stale('An update was missed. Resyncing.') });
  }));

  it('is stale from the loss of the connection until the next one has caught up', () => inVirtualTime(() => {
    const panel = show(  '--S---|',    '-1-2-R');
    expectScreens(panel, '_-s---o 249ms -----2--|', 263, { o: stale('The connection to the server was lost.') });
  }));

  it("gives the server's reason for refusing the book", () => inVirtualTime(() => {
    const panel = show(  '---X--');
    expectScreens(panel, '_--x--|', 5, { x: stale('Not for you.') });
  }));

  it("shows none of the last market's rows after a switch", () => inVirtualTime(() => {
    const panel = show(  '--S-------1--E--');
    hot(                 '-------m').subscribe(() => panel.setInputs({ market: ETH }));
    expectScreens(panel, '_-s----_-----e--|', 15);
  }));
});
