import { problem } from '../../../protocol/problem';
import { CLOSED_ORDER_LIMIT, FILL_LIMIT } from './history';
import { INITIAL_MODEL } from './model';
import { accountSnapshot, accountUpdate, buy, order, saved } from './testing/examples';
import { REFUSED_LIMIT, update } from './update';

const submit = (id, intent = buy) => ({ type: 'submit', id, intent, now: 0 });
const attempted = (id, state, more = {}) => ({ type: 'attempted', id, state, attempts: 1, ...more });
const refused = (id) => ({ type: 'refused', id, problem: problem('invalid_size', 'No.') });
const accepted = (id, order) => ({ type: 'accepted', id, reply: { id, order } });
const channel = (event) => ({ type: 'channel', event });
const first = (content = {}, time = 1) => channel(accountSnapshot(content, time));
const next = (content = {}, time = 1) => channel(accountUpdate(content, time));

/** The last step, for a signed-in account. Each model is frozen, so that a mutation throws. */
function run(...messages) {
  const freeze = (model) => (Object.values(model).forEach(Object.freeze), Object.freeze(model));
  const { model, effects } = [{ type: 'accountChanged', accountId: 'ann' }, ...messages].reduce(
    ({ model }, message) => update(freeze(model), message),
    { model: INITIAL_MODEL },
  );
  const states = model.commands.map(({ id, state }) => `${id} ${state}`);
  return { model, effects, states, news: effects.flatMap(({ event }) => event?.kind ?? []) };
}

describe('update', () => {
  describe('for commands', () => {
    it('lengthens a deadline by the time that pacing will hold the order', () => {
      const paced = { ...submit('c'), rateLimit: { commandsPerSecond: 0.5, commandBurst: 1 } };
      const [{ command }] = run(submit('a'), submit('b'), paced).effects;
      expect(Date.parse(command.expiresAt)).toBe(19_000);
    });

    it('gives an order a deadline, and a cancel none', () => {
      expect(run(submit('a')).effects[0].command).toEqual({
        ...buy,
        id: 'a',
        expiresAt: '1970-01-01T00:00:15.000Z',
      });
      expect(run(submit('a', { type: 'cancel', orderId: '1' })).effects[0].command).toEqual({
        type: 'cancel',
        orderId: '1',
        id: 'a',
      });
    });

    it('refuses visibly when there is no session', () => {
      const { model, effects } = update(INITIAL_MODEL, submit('a'));
      expect(model.commands[0].state).toBe('refused');
      expect(effects.map(({ type }) => type)).toEqual(['announce']);
    });

    it('drops the unsent orders that a cancel-all covers, and leaves working ones to the server', () => {
      const { model, effects } = run(
        first({ orders: [order('1')] }),
        ...[
          submit('sent'),
          attempted('sent', 'sending'),
          submit('unsent'),
          submit('elsewhere', { ...buy, market: 'n' }),
        ],
        submit('all', { type: 'cancelAll', market: 'm' }),
      );
      expect(effects).toEqual([
        { type: 'withdraw', id: 'unsent' },
        jasmine.objectContaining({ type: 'enqueue' }),
      ]);
      expect(model.orders).toEqual([order('1')]);
    });

    it('drops the unsent orders and pairs that a flatten, a reverse or a reset would cancel', () => {
      const pair = { type: 'placeOco', market: 'n', size: '1', legs: [{ side: 'buy' }, { side: 'sell' }] };
      const dropped = (intent) => {
        const { effects } = run(submit('one'), submit('pair', pair), submit('last', intent));
        expect(effects.at(-1).command.expiresAt).toBe('1970-01-01T00:00:15.000Z');
        return effects.slice(0, -1).map(({ id }) => id);
      };
      expect(dropped({ type: 'flatten', market: 'n' })).toEqual(['pair']);
      expect(dropped({ type: 'reverse', market: 'm' })).toEqual(['one']);
      expect(dropped({ type: 'resetAccount' })).toEqual(['one', 'pair']);
    });

    it('announces a triggered stop once, whether a reply or a frame tells of it first', () => {
      const triggered = { ...order('1', 'working', 2), triggeredAt: 2 };
      const replied = [first({ orders: [order('1', 'waiting')] }), submit('a'), accepted('a', triggered)];
      expect(run(replied[0], next({ orders: [triggered] })).news).toEqual(['triggered']);
      expect(run(...replied).news).toEqual(['accepted', 'triggered']);
      expect(run(...replied, next({ orders: [triggered] })).news).toEqual([]);
    });

    it('lets an unknown command be neither withdrawn nor dismissed', () => {
      for (const type of ['withdraw', 'dismiss']) {
        const { states, effects } = run(submit('a'), attempted('a', 'unknown'), { type, id: 'a' });
        expect([states, effects]).toEqual([['a unknown'], []]);
      }
    });

    it('keeps the latest refusals until they are dismissed', () => {
      const ids = Array.from({ length: REFUSED_LIMIT + 1 }, (_, index) => `${index}`);
      const { states } = run(...ids.flatMap((id) => [submit(id), refused(id)]), { type: 'dismiss', id: '1' });
      expect(states).toEqual(ids.slice(2).map((id) => `${id} refused`));
    });

    it('drops a refused change to a position once another of its kind is accepted', () => {
      const exits = { type: 'setExits', market: 'm' };
      const earlier = {
        same: exits,
        elsewhere: { ...exits, market: 'n' },
        part: { ...exits, type: 'closePart' },
      };
      const { states } = run(
        ...Object.entries(earlier).flatMap(([id, intent]) => [submit(id, intent), refused(id)]),
        submit('good', exits),
        submit('next', exits),
        accepted('good'),
      );
      expect(states).toEqual(['elsewhere refused', 'part refused', 'next queued']);
    });

    it('lists restored commands first, as unknown if they may have been sent', () => {
      const { states, model } = run(submit('c'), {
        type: 'restored',
        commands: [saved('a', 'maybeSent'), saved('b')],
      });
      expect(states).toEqual(['a unknown', 'b queued', 'c queued']);
      expect(model.commands[0].intent).toEqual(buy);
    });

    it('clears the old account, and closes its commands visibly, when the session changes', () => {
      const { model, states, news } = run(first({ orders: [order('1')] }), submit('a'), {
        type: 'accountChanged',
        accountId: 'bob',
      });
      expect([model.orders, model.account, states, news]).toEqual([
        [],
        undefined,
        ['a refused'],
        ['refused'],
      ]);
    });
  });

  describe('for the account', () => {
    const fill = (id, time = 1) => ({ id, time });

    it('announces nothing from the first snapshot, and each later thing once', () => {
      const start = first({ orders: [order('1', 'filled')], fills: [fill('f')] });
      const later = first({
        orders: [order('1', 'filled'), order('2', 'filled')],
        fills: [fill('f'), fill('g')],
      });
      expect(run(start).news).toEqual([]);
      expect(run(start, later).news).toEqual(['fill', 'closed']);
      expect(run(start, later, later).news).toEqual([]);
      expect(run(start, later).model.fills).toEqual([fill('g'), fill('f')]);
    });

    it('keeps the higher version, whichever of reply and frame comes first', () => {
      const messages = [
        accepted('a', order('1', 'working', 1, 5)),
        next({ orders: [order('1', 'filled', 2, 5)] }, 5),
      ];
      for (const arrival of [messages, messages.toReversed()]) {
        const { model, states } = run(first(), submit('a'), ...arrival);
        expect([model.orders, states]).toEqual([[order('1', 'filled', 2, 5)], []]);
      }
    });

    it('shows an accepted order while the channel is behind, but never revives one from an old reply', () => {
      expect(
        run(first({}, 10), submit('a'), accepted('a', order('1', 'working', 1, 11))).model.orders.length,
      ).toBe(1);
      expect(
        run(first({}, 10), submit('a'), accepted('a', order('1', 'working', 1, 9))).model.orders,
      ).toEqual([]);
    });

    it('drops an open order that a new snapshot leaves out', () => {
      expect(
        run(first({ orders: [order('1'), order('2')] }), first({ orders: [order('2')] })).model.orders,
      ).toEqual([order('2')]);
    });

    it('bounds closed orders and fills, but not open orders', () => {
      const times = Array.from({ length: 600 }, (_, index) => index + 1);
      const orders = [
        order('old', 'working', 1, 0),
        ...times.map((time) => order(`${time}`, 'filled', 1, time)),
      ];
      const full = first({ orders, fills: times.map((time) => fill(`${time}`, time)) });
      const { model, news } = run(full, full);
      expect([model.orders.length, model.orders[0].id, model.orders.at(-1).id]).toEqual([
        CLOSED_ORDER_LIMIT + 1,
        '600',
        'old',
      ]);
      expect([model.fills.length, model.fills[0].id, news]).toEqual([FILL_LIMIT, '600', []]);
    });

    it('is current again only once it has caught up', () => {
      const behind = [first(), channel({ type: 'interrupted', reason: 'Down.' }), next()];
      expect(run(...behind).model.current).toBeFalse();
      expect(run(...behind, channel({ type: 'resumed' })).model.current).toBeTrue();
    });

    it('rechecks the session on any sign that it has changed', () => {
      const lost = problem('unauthenticated', 'Who?');
      const signs = [
        first({ id: 'bob' }),
        channel({ type: 'interrupted', problem: lost }),
        attempted('a', 'sending', { problem: lost }),
      ];
      for (const sign of signs) {
        const { effects, model } = run(submit('a'), sign);
        expect([effects, model.account]).toEqual([[{ type: 'recheckSession' }], undefined]);
      }
    });
  });
});
