import { statusOf } from '../../src/app/market-data/mirror-book';
import { COMMAND_LIFETIME_MS } from '../../src/app/trading/update';
import { Book } from '../../src/domain/book';
import { Dec } from '../../src/domain/decimal';
import type { Order } from '../../src/protocol/account';
import { isOpen } from '../../src/protocol/order-status';
import { RATE_LIMIT, type Client } from './client';
import { MAX_DELAY_MS } from './network';
import { MARKET, STARTING_CASH, type Server } from './server';

export const LOST = 'an acknowledged command was lost';
export const TWICE = 'a command was applied twice';

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
const byId = <Row extends { id: string }>(rows: readonly Row[]) =>
  [...rows].sort((a, b) => Number(a.id) - Number(b.id));
/** The place in the queue is an estimate that moves without being stored. */
const terms = (order: Order) => [order.id, order.status, order.price, order.size, order.filled];

/** What is wrong once the faults have stopped and everything has had time to settle. The disk is the truth. */
export async function violationsOf({ disk, exchange }: Server, clients: Client[]): Promise<string[]> {
  if (!exchange?.isReady) return ['the server did not come back'];
  const orders = [...new Map(disk.flatMap((c) => c.orders).map((row) => [row.order.id, row])).values()];
  const served = await exchange.book(MARKET, 1000);
  const levels = { bids: served.bids, asks: served.asks };
  const found: string[] = [];
  if (!same(levels, bookOf(orders.map(({ order }) => order))))
    found.push('the book is not the stored orders');

  let [money, position] = [Dec.ZERO, Dec.ZERO];
  for (const client of clients) {
    const own = ({ accountId }) => accountId === client.accountId;
    const receipts = disk.flatMap((commit) => commit.receipts.filter(own));
    const fills = disk.flatMap((commit) => commit.fills.filter(own)).map(({ fill }) => fill);
    const { balances, positions } = await exchange.account(client.accountId);
    const { cash, fees } = balances[0] ?? { cash: STARTING_CASH, fees: '0' };
    money = money.plus(Dec.parse(cash)).plus(Dec.parse(fees));
    position = position.plus(Dec.parse(positions[0]?.size ?? '0'));
    const stored = { orders: orders.filter(own).map(({ order }) => order), fills, levels, cash };
    const faults = [
      ...exactlyOnce(client, receipts),
      ...inOrder(client, receipts),
      ...inStep(client, stored),
    ];
    if (cashAfter(fills) !== cash) faults.push('cash is not what the fills add up to');
    found.push(...faults.map((fault) => `${fault} (${client.accountId})`));
  }
  const issued = Dec.parse(STARTING_CASH).times(Dec.of(clients.length));
  if (money.compare(issued) !== 0) found.push(`money was not conserved: ${money} of ${issued}`);
  if (!position.isZero) found.push(`positions add up to ${position}`);
  return found;
}

function* exactlyOnce({ answers, store, submitted }: Client, receipts) {
  const receiptsOf = (id: string) => receipts.filter(({ commandId }) => commandId === id);
  for (const shown of answers) {
    const answer = shown.kind === 'accepted' ? { reply: shown.reply } : { problem: shown.problem };
    if (!receiptsOf(shown.command.id).some((receipt) => same(receipt.answer, answer)))
      yield `${LOST}: ${shown.command.id}`;
  }
  for (const [ahead, { id, time }] of submitted.entries()) {
    const [receipt, again] = receiptsOf(id);
    if (again && 'reply' in again.answer && 'reply' in receipt.answer) yield `${TWICE}: ${id}`;
    else if (again) yield `a command was decided twice: ${id}`;
    if (receipt && store.withdrawn.has(id)) yield `a withdrawn command was sent: ${id}`;
    if (!receipt && store.saved.has(id) && !store.withdrawn.has(id))
      yield `a saved command never arrived: ${id}`;
    if (!receipt || !JSON.parse(receipt.command).expiresAt) continue;
    // A client's idea of the time can lag by one delayed heartbeat, but not by its own clock's error.
    const overdue = receipt.time - time - COMMAND_LIFETIME_MS;
    const expired = receipt.answer.problem?.code === 'command_expired';
    if (expired ? overdue < -MAX_DELAY_MS : overdue > (1000 * ahead) / RATE_LIMIT.commandsPerSecond)
      yield `a deadline was wrong: ${id}`;
  }
}

/** An order or an amend may be passed only to let a later cancel-all through, and never by one that covers it. */
function* inOrder({ submitted }: Client, receipts) {
  const applied = submitted
    .map((command) => ({ ...command, at: receipts.findIndex(({ commandId }) => commandId === command.id) }))
    .filter(({ at }) => at >= 0);
  for (const [index, { id, intent, at }] of applied.entries()) {
    const passers = applied.slice(index + 1).filter((later) => later.at < at);
    if (passers.length === 0) continue;
    const spares = ({ intent: later }) =>
      later.type !== 'cancelAll' ||
      intent.type === 'amend' ||
      (intent.type === 'place' && (later.side ?? intent.side) !== intent.side);
    if (passers.at(-1).intent.type !== 'cancelAll' || !passers.every(spares))
      yield `a command was applied out of order: ${id}`;
  }
}

function* inStep({ model, book }: Client, stored) {
  if (model.commands.some(({ state }) => state !== 'refused')) yield 'a command was never settled';
  if (!model.current || model.circuit === 'open' || statusOf(book).status !== 'live')
    yield 'the page is not live';
  if (!same(book.book.snapshot(), stored.levels)) yield 'the book differs';
  if (!same(byId(model.orders).map(terms), byId<Order>(stored.orders).map(terms))) yield 'the orders differ';
  if (!same(byId(model.fills), byId(stored.fills))) yield 'the fills differ';
  if ((model.account?.balances[0]?.cash ?? STARTING_CASH) !== stored.cash) yield 'the cash differs';
}

function bookOf(orders: Order[]) {
  const book = new Book();
  for (const { side, price, size, filled } of orders.filter((o) => isOpen(o) && o.status !== 'waiting')) {
    const resting = Dec.parse(book.side(side).sizeAt(price) ?? '0');
    book.side(side).set(price, resting.plus(Dec.parse(size)).minus(Dec.parse(filled)).toString());
  }
  return book.snapshot();
}

function cashAfter(fills): string {
  const changes = fills.map(({ side, price, size, fee }) => {
    const value = Dec.parse(price).times(Dec.parse(size));
    return (side === 'buy' ? value.negated() : value).minus(Dec.parse(fee));
  });
  return Dec.sum([Dec.parse(STARTING_CASH), ...changes]).toString();
}
