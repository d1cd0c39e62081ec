import { Dec } from '../../../src/domain/decimal';
import { opposite } from '../../../src/domain/market-data';
import { AccountState } from '../../../src/exchange/accounts/account-state';
import { OpenOrder } from '../../../src/exchange/accounts/open-order';
import { OrderLinks } from '../../../src/exchange/accounts/order-links';
import { ConditionalOrders } from '../../../src/exchange/conditional/conditional-orders';
import { LocalMatcher } from '../../../src/exchange/local/local-matcher';
import { Bookkeeper } from '../../../src/exchange/matching/bookkeeper';
import { OrderHandler } from '../../../src/exchange/orders/order-handler';
import { PaperMatcher } from '../../../src/exchange/paper/paper-matcher';
import { ArmedStops } from '../../../src/exchange/pending/armed-stops';
import { PendingWork } from '../../../src/exchange/pending/pending-work';
import { StopBook } from '../../../src/exchange/pending/stop-book';
import { RULES } from '../../../src/exchange/testing/referee/referee';
import { ExitCommands } from '../../../src/exchange/trading/exit-commands';
import { OrderCommands } from '../../../src/exchange/trading/order-commands';
import { PositionCommands } from '../../../src/exchange/trading/position-commands';
import { patch, storing, type Sabotage } from './patch';

const [CENT, ONE] = [Dec.parse('0.01'), Dec.of(1)];

const fillingAt = (reprice: (price: Dec, liquidity: string) => Dec) =>
  patch(Bookkeeper, 'fill', (fill, order, market, price, size, liquidity) =>
    fill(order, market, reprice(price, liquidity), size, liquidity),
  );

const handlingAs = (from: string, to: string) =>
  patch(OpenOrder, 'handling', (handling) => (handling() === from ? to : handling()));

const BY_RULE: Record<keyof typeof RULES, Record<string, Sabotage['patch'] | Pick<Sabotage, 'tamper'>>> = {
  stopGuards: {
    'the rest of a triggered stop is cancelled': patch(Bookkeeper, 'arm', function (_, order) {
      this.close(order, 'cancelled');
    }),
    'only a reduce-only stop counts as a guard': patch(AccountState, 'isGuardedBy', (guards, order) =>
      order.view.reduceOnly ? guards(order) : false,
    ),
    'flatten cancels the stops first': patch(PositionCommands, 'clearWay', function (_, _account, orders) {
      return orders.map((order) => this.handler.close(order, 'cancelled'));
    }),
  },
  armedStopTrades: {
    'an armed stop is never sent again': patch(ArmedStops, 'ready', () => []),
    'an armed stop on paper is never sent again': patch(ArmedStops, 'ready', function (ready, canTrade) {
      return this.perAccount ? [] : ready(canTrade);
    }),
  },
  withinBand: {
    "a stop's band counts from the best price": patch(LocalMatcher, 'bandCentre', function (_, side) {
      return this.best(opposite(side));
    }),
  },
  triggersWhenReached: {
    'trades and quotes trigger no sell stop': patch(PendingWork, 'see', (see, market, { high }) =>
      see(market, { high }),
    ),
  },
  triggersOnlyWhenReached: {
    'sell stops trigger early': patch(PendingWork, 'see', (see, market, { high, low }) =>
      see(market, { high, low: low?.minus(ONE) }),
    ),
  },
  trailStarts: {
    'a trail on paper starts from the last trade': patch(PaperMatcher, 'lastPrice', function () {
      return this.board.history.lastTrade && Dec.parse(this.board.history.lastTrade.price);
    }),
    'a local trail starts from a trade outside the quotes': patch(LocalMatcher, 'lastPrice', function () {
      return this.lastTrade;
    }),
  },
  trailFollows: { 'trailing stops stand still': patch(StopBook, 'raise', () => {}) },
  closingOrderKept: {
    'a crowded-out order shrinks for good': patch(OrderHandler, 'allow', function (_, order, room) {
      this.resize(order, room);
    }),
  },
  closingOrderReturns: {
    'a crowded-out order never comes back': patch(
      OrderHandler,
      'allow',
      (allow, order, room) => room.lessThan(order.inPlay) && allow(order, room),
    ),
  },
  reduceOnly: {
    'reduce-only orders are not fitted to the position': patch(AccountState, 'reduceOnlyIn', () => new Set()),
  },
  pairsMoveTogether: {
    'an amend resizes one leg': patch(
      OrderHandler,
      'resize',
      (resize, order, ...rest) => order.view.reduceOnly && resize(order, ...rest),
    ),
    'cancel-all by side takes one leg': patch(
      OrderCommands,
      'cancelAll',
      function (cancelAll, account, command) {
        const named = [...account.orders.values()].filter(({ side }) => side === command.side);
        return command.side
          ? named.map((order) => this.handler.close(order, 'cancelled'))
          : cancelAll(account, command);
      },
    ),
  },
  exitsCover: {
    "exits cover an entry's first fill only": patch(
      PendingWork,
      'noteFill',
      (note, order, price, size) => size.toString() === order.view.filled && note(order, price, size),
    ),
  },
  exitsWithinEntry: {
    'exits cover each fill twice': patch(PendingWork, 'noteFill', (note, order, price, size) =>
      note(order, price, size.plus(size)),
    ),
  },
  exitsClearEntry: {
    'a bracket is checked against its limit alone': patch(PaperMatcher, 'levels', () => []),
  },
  openOrderLimit: { 'exits do not count on admission': patch(OrderLinks, 'exitsToCome', () => 0) },
  flattenAccounts: {
    'flatten does not name what is left': patch(PositionCommands, 'flatten', (flatten, ...args) => ({
      ...flatten(...args),
      unclosed: () => [],
    })),
    'one closed market refuses flatten-all': patch(PositionCommands, 'tryDraft', function (_, ...args) {
      return this.draftAgainst(...args);
    }),
  },
  reverseKeepsStop: {
    'reverse ignores withExits': patch(PositionCommands, 'reverse', (reverse, account, command) =>
      reverse(account, { ...command, withExits: false }),
    ),
  },
  exitsAsSet: {
    'the old stop goes and no new one comes': patch(ExitCommands, 'newStop', (newStop, ...args) => ({
      going: newStop(...args).going,
    })),
  },
  stopsShrinkWithPart: { 'no stop is made reduce-only': patch(Bookkeeper, 'makeReduceOnly', () => {}) },
  goodTill: { 'nothing expires': patch(ConditionalOrders, 'expire', () => {}) },
  terms: {
    'fill-or-kill fills in part': handlingAs('fok', 'ioc'),
    'a post-only order takes': handlingAs('post', 'rest'),
    'takers pay more than their limit': fillingAt((price, liquidity) =>
      liquidity === 'taker' ? price.plus(ONE) : price,
    ),
  },
  selfTrade: {
    'the engine is not told who owns an order': patch(LocalMatcher, 'request', (request, order, ...rest) => ({
      ...request(order, ...rest),
      owner: order.id,
    })),
  },
  paperFills: { 'fills are a cent off the book': fillingAt((price) => price.plus(CENT)) },
  conservation: {
    'makers get a cent more than takers pay': fillingAt((price, liquidity) =>
      liquidity === 'maker' ? price.plus(CENT) : price,
    ),
  },
  balances: {
    'fees are not charged': patch(AccountState, 'settle', (settle, market, currency, deal) =>
      settle(market, currency, deal, Dec.ZERO),
    ),
  },
  closedIsFinal: { 'a cancelled paper order stays in the book': patch(PaperMatcher, 'remove', () => {}) },
  fillsAddUp: { 'the journal loses fills': { tamper: storing(() => ({ fills: [] })) } },
  uncrossed: {
    'the journal stores every limit as 100': {
      tamper: storing(({ orders }) => ({
        orders: orders.map((row) => ({ ...row, order: { ...row.order, price: row.order.price && '100' } })),
      })),
    },
  },
};

export const TRADING_SABOTAGES: Sabotage[] = Object.entries(BY_RULE).flatMap(([rule, ways]) =>
  Object.entries(ways).map(([name, way]) => ({
    name,
    breaks: RULES[rule].fault,
    ...(typeof way === 'function' ? { patch: way } : way),
  })),
);
