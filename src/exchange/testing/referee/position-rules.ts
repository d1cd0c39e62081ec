import type { Side } from '../../../domain/market-data';
import { closable, isLocal, isOpen, isResting, sign, units } from './amounts';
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
    if (!stop || second || stop.role !== 'stopLoss' || stop.trail) return;
    const distance = sign(stop.side) * (units(stop.stopPrice) - units(stop.entryPrice));
    if (distance > 0 && units(order.bracket?.stopLossOffset) !== distance) fail(order.id);
  },
};
