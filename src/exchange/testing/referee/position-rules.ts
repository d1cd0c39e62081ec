import type { Side } from '../../../domain/market-data';
import { closable, cover, isLocal, isOpen, isResting, isStop, sign, units } from './amounts';
import type { Record } from './record';
import type { Rule } from './rule';
import type { Stake } from './stake';

/** Whether a market order surely had something within its band. A flatten that can do nothing is refused. */
function hadOffer({ market, owner }: Stake, side: Side, time: number, record: Record): boolean {
  if (!isLocal(market))
    return record
      .venueAt(time)
      .every(({ live, bids, asks }) => live && (side === 'buy' ? asks : bids).length > 0);
  const isNear = (price: number) =>
    record.prints.every((print) => Math.abs(Math.log(price / print.price)) < 0.5);
  const offers = record.stakes
    .flatMap((other) => (other.market === market && other.owner !== owner ? other.open : []))
    .filter((order) => order.side !== side && isResting(order) && isNear(units(order.price)));
  return offers.length > 0 && record.commit.orders.length === 0 && record.isPrompt && !record.hasSimulator;
}

export const flattenAccounts: Rule = {
  fault: 'flatten-all neither closed a position nor named it',
  stake(stake, fail, record) {
    const side = stake.position > 0 ? 'sell' : 'buy';
    if (stake.leastClosable(side) === 0) return;
    for (const { owner, command, reply, problem, time } of record.decisions) {
      if (owner !== stake.owner || command.type !== 'flatten' || command.market) continue;
      if (problem) {
        if (problem.code !== 'command_expired' && hadOffer(stake, side, time, record))
          fail(`it was refused: ${problem.code}`);
        continue;
      }
      const onItsWay = reply.orders.some(
        (order) => order.commandId === command.id && order.market === stake.market && isOpen(order),
      );
      if (!onItsWay && !reply.unclosed?.some(({ market }) => market === stake.market)) fail(stake.market);
    }
  },
};

export const reverseKeepsStop: Rule = {
  fault: 'a reverse with exits gave the new position no stop at the old distance',
  stake(stake, fail) {
    const [{ command, reply } = {} as never, another] = stake.commands;
    if (another || command?.type !== 'reverse' || !command.withExits || command.market !== stake.market)
      return;
    const order = reply.orders.find(({ commandId, role }) => commandId === command.id && !role);
    if (stake.deals.some(({ id }) => id < +order.id)) return;
    const stops = stake.openBefore.filter(
      (old) => old.stopPrice && closable(stake.positionBefore, old.side) > 0,
    );
    const [stop, second] = stops;
    if (!stop || second || stop.role !== 'stopLoss' || !stop.parentId || stop.trail) return;
    const distance = sign(stop.side) * (units(stop.stopPrice) - units(stop.entryPrice));
    if (distance > 0 && units(order.bracket?.stopLossOffset) !== distance) fail(order.id);
  },
};

export const exitsAsSet: Rule = {
  fault: 'a position was left without the exits that were set',
  stake(stake, fail) {
    const [{ command } = {} as never, another] = stake.commands;
    if (another || command?.type !== 'setExits' || command.market !== stake.market) return;
    if (stake.deals.length > 0 || stake.changed.some((order) => stake.justTriggered(order))) return;
    for (const role of ['stopLoss', 'takeProfit'] as const) {
      const set = stake.changed.find((order) => order.commandId === command.id && order.role === role);
      if (command[role] && set?.status !== 'rejected' && (!set || cover(set) !== Math.abs(stake.position)))
        fail(`its ${role} does not cover it`);
    }
    const old = stake.open.filter(
      (order) => isStop(order) && closable(stake.position, order.side) > 0 && order.commandId !== command.id,
    );
    if (command.stopLoss !== undefined && command.stopLoss !== 'breakEven' && old.length > 0)
      fail(`stop ${old[0].id} was not replaced`);
  },
};

export const stopsShrinkWithPart: Rule = {
  fault: 'a stop stayed larger than what a partial close left',
  stake(stake, fail) {
    const [{ command } = {} as never, another] = stake.commands;
    if (another || command?.type !== 'closePart' || command.market !== stake.market) return;
    const side = command.position === 'long' ? 'sell' : 'buy';
    const isExit = (order) => [order, ...stake.siblingsOf(order)].every((leg) => leg.side === side);
    for (const order of stake.open)
      if (isStop(order) && isExit(order) && cover(order) > closable(stake.position, side)) fail(order.id);
  },
};
