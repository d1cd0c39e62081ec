import { statusOf } from '../../src/app/state/market-data/mirror-book';
import { COMMAND_LIFETIME_MS } from '../../src/app/state/trading/update';
import type { Record } from '../../src/exchange/testing/referee/record';
import { showsStoredOrders } from '../../src/exchange/testing/referee/stored-book';
import type { Order } from '../../src/protocol/account';
import { RATE_LIMIT, type Client } from './client';
import { MAX_DELAY_MS } from './network';
import { LOCAL_MARKET, SHORTEST_TIMER_MS, type Server } from './server';
import type { World } from './world';

/** What can be wrong with delivery and with the pages. The trading rules are the referee's. */
export const FAULTS = {
  lost: 'an acknowledged command was lost',
  twice: 'a command was applied twice',
  decidedTwice: 'a command was decided twice',
  withdrawnSent: 'a withdrawn command was sent',
  neverArrived: 'a saved command never arrived',
  deadline: 'a deadline was wrong',
  outOfOrder: 'a command was applied out of order',
  down: 'the server did not come back',
  restless: 'the server never stopped writing',
  unrepeatable: 'the same seed gave a different run',
  servedBook: 'the book is not the stored orders',
  servedAccount: 'an account is not the stored one',
  unsettled: 'a command was never settled',
  notLive: 'the page is not live',
  book: "the page's book differs",
  orders: "the page's orders differ",
  fills: "the page's fills differ",
  cash: "the page's cash differs",
};

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
const byId = <Row extends { id: string }>(rows: readonly Row[]) =>
  [...rows].sort((a, b) => Number(a.id) - Number(b.id));
const cashIn = (account, record: Record) => account?.balances[0]?.cash ?? record.settings.startingCash;
const hasAnswers = ({ model }: Client) => model.commands.every(({ state }) => state === 'refused');
const isLive = ({ model, book }: Client) =>
  model.current && model.circuit !== 'open' && statusOf(book).status === 'live';

export const isSettled = (client: Client) => hasAnswers(client) && isLive(client);

/** What is wrong once the faults have stopped and everything has had time to settle. The disk is the truth. */
export async function violationsOf(world: World, server: Server, clients: Client[]): Promise<string[]> {
  const { disk, exchange, referee, venue } = server;
  const { record } = referee;
  if (!exchange?.isReady) return [FAULTS.down];
  referee.settled(world.time - SHORTEST_TIMER_MS);
  const found: string[] = [];
  const { bids, asks } = await exchange.book(LOCAL_MARKET, 1000);
  if (!showsStoredOrders({ bids, asks }, record)) found.push(FAULTS.servedBook);
  for (const owner of record.accounts.keys()) {
    const account = await exchange.account(owner);
    const differs = ({ market, size }) => Math.round(size * 1e4) !== record.stake(owner, market).position;
    if (cashIn(account, record) !== record.cashOf(owner).toString() || account.positions.some(differs))
      found.push(`${FAULTS.servedAccount} (${owner})`);
  }

  const [allReceipts, allFills] = [disk.flatMap((c) => c.receipts), disk.flatMap((c) => c.fills)];
  for (const client of clients) {
    const own = ({ accountId }) => accountId === client.accountId;
    const receipts = allReceipts.filter(own);
    const levels = client.market === LOCAL_MARKET ? { bids, asks } : { bids: venue.bids, asks: venue.asks };
    const fills = allFills.filter(own).map(({ fill }) => fill);
    const faults = [
      ...exactlyOnce(client, receipts),
      ...inOrder(client, receipts),
      ...inStep(client, record, levels, fills),
    ];
    found.push(...faults.map((fault) => `${fault} (${client.accountId})`));
  }
  return found;
}

function* exactlyOnce({ answers, store, submitted }: Client, receipts) {
  const receiptsOf = (id: string) => receipts.filter(({ commandId }) => commandId === id);
  for (const shown of answers) {
    const answer = shown.kind === 'accepted' ? { reply: shown.reply } : { problem: shown.problem };
    if (!receiptsOf(shown.command.id).some((receipt) => same(receipt.answer, answer)))
      yield `${FAULTS.lost}: ${shown.command.id}`;
  }
  for (const [ahead, { id, time, intent }] of submitted.entries()) {
    const [receipt, again] = receiptsOf(id);
    if (again && 'reply' in again.answer && 'reply' in receipt.answer) yield `${FAULTS.twice}: ${id}`;
    else if (again) yield `${FAULTS.decidedTwice}: ${id}`;
    if (receipt && store.withdrawn.has(id)) yield `${FAULTS.withdrawnSent}: ${id}`;
    if (!receipt && store.saved.has(id) && !store.withdrawn.has(id)) yield `${FAULTS.neverArrived}: ${id}`;
    if (!receipt || !JSON.parse(receipt.command).expiresAt) continue;
    // A client's idea of the time can lag by one delayed heartbeat, but not by its own clock's error.
    const overdue = receipt.time - time - COMMAND_LIFETIME_MS;
    // An order whose own time has passed is refused with the same code.
    const expired = receipt.answer.problem?.code === 'command_expired';
    if (expired && receipt.time >= Date.parse(intent['goodTill'])) continue;
    if (expired ? overdue < -MAX_DELAY_MS : overdue > (1000 * ahead) / RATE_LIMIT.commandsPerSecond)
      yield `${FAULTS.deadline}: ${id}`;
  }
}

/** An order or an amend may be passed only to let a later cancel-all through, and never by one that covers it. */
function* inOrder({ submitted }: Client, receipts) {
  const covers = (cancel, market, { side }) =>
    (cancel.market ?? market) === market && (cancel.side ?? side) === side;
  const applied = submitted
    .map((command) => ({ ...command, at: receipts.findIndex(({ commandId }) => commandId === command.id) }))
    .filter(({ at }) => at >= 0);
  for (const [index, { id, intent, at }] of applied.entries()) {
    const passers = applied.slice(index + 1).filter((later) => later.at < at);
    if (passers.length === 0) continue;
    const spares = ({ intent: later }) =>
      later.type !== 'cancelAll' ||
      intent.type === 'amend' ||
      (intent.type === 'place' && !covers(later, intent.market, intent)) ||
      (intent.type === 'placeOco' && !intent.legs.some((leg) => covers(later, intent.market, leg)));
    if (passers.at(-1).intent.type !== 'cancelAll' || !passers.every(spares))
      yield `${FAULTS.outOfOrder}: ${id}`;
  }
}

function* inStep(client: Client, record: Record, levels, fills) {
  const { model, book, accountId } = client;
  const orders = record.stakes.flatMap(({ owner, all }) => (owner === accountId ? [...all.values()] : []));
  if (!hasAnswers(client)) yield FAULTS.unsettled;
  if (!isLive(client)) yield FAULTS.notLive;
  if (!same(book.book.snapshot(), levels)) yield FAULTS.book;
  if (!same(byId(model.orders), byId<Order>(orders))) yield FAULTS.orders;
  if (!same(byId(model.fills), byId(fills))) yield FAULTS.fills;
  if (cashIn(model.account, record) !== record.cashOf(accountId).toString()) yield FAULTS.cash;
}
