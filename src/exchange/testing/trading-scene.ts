import { Dec } from '../../domain/decimal';
import { FakeSource, LIVE } from './fake-source';
import { MARKET, openExchange } from './test-exchange';

/**
 * One trader, `me`, on a local or a paper market. Tests are written for a long position near 100. With
 * `short`, every side is swapped and every price reflected about 100, so the same test holds the other way.
 */
export async function openScene({ short = false, paper = false, settings = {} } = {}) {
  const venue = new FakeSource();
  const market = paper ? LIVE : MARKET;
  const at = (price) => (short ? Dec.of(200).minus(Dec.parse(price)).toString() : price);
  const to = (side) => (short === (side === 'buy') ? 'sell' : 'buy');
  const reflect = (terms) =>
    Object.fromEntries(
      Object.entries(terms).map(([key, value]) => {
        if (key === 'side') return [key, to(value)];
        if (key === 'legs') return [key, value.map(reflect)];
        if (key === 'bracket') return [key, reflect(value)];
        if (key === 'position') return [key, short === (value === 'long') ? 'short' : 'long'];
        const isPrice = ['price', 'stopPrice', 'stopLoss', 'takeProfit'].includes(key) && Number(value) > 0;
        return [key, isPrice ? at(value) : value];
      }),
    );
  let quotes = [[], []];
  const watch = async () => {
    if (!paper) return;
    await scene.x.connect().client.subscribe([`book:${LIVE}`]);
    venue.snapshot(...quotes);
  };
  const scene = {
    x: await openExchange({ settings, sources: [venue] }),
    venue,
    market,
    at,
    /** Long enough for a paper order, and the one that it sets off, to meet a quiet book. */
    wait: (ms = 700) => scene.x.clock.advance(ms),
    reply: (command, who = 'me') => scene.x.send(who, reflect(command)),
    async send(command, who = 'me') {
      const reply = await scene.reply(command, who);
      await (paper ? scene.wait() : scene.wait(0));
      return reply;
    },
    place: async (side, size, terms, who = 'me') =>
      (await scene.send({ type: 'place', market, side, size, orderType: 'limit', ...terms }, who)).order,
    /** Replaces everybody else's orders with these `price: size` pairs. */
    async quote(bids, asks = {}) {
      if (paper) {
        const levels = (side) => Object.entries(side).map(([price, size]) => [at(price), size]);
        quotes = (short ? [asks, bids] : [bids, asks]).map(levels);
        venue.snapshot(...quotes);
        return scene.wait();
      }
      await scene.send({ type: 'cancelAll' }, 'maker');
      for (const [side, levels] of Object.entries({ sell: asks, buy: bids })) {
        for (const [price, size] of Object.entries(levels)) await scene.place(side, size, { price }, 'maker');
      }
    },
    /** Others trade at a price. */
    async print(price) {
      if (paper) {
        venue.trade(to('sell'), at(price), '0.1');
        return scene.wait();
      }
      await scene.place('sell', '0.0001', { price }, 'p');
      await scene.place('buy', '0.0001', { price, timeInForce: 'IOC' }, 'q');
    },
    /** Buys 10 at 100. */
    async enter(bracket = undefined) {
      await scene.quote({ 99: '100' }, { 100: '10' });
      await scene.place('buy', '10', { orderType: 'market', ...(bracket && { bracket }) });
    },
    async restart(changes = {}) {
      scene.x = await scene.x.restart(changes);
      await watch();
      await scene.wait();
    },
    now: ({ id }) => scene.x.order('me', id),
    open: async () =>
      (await scene.x.exchange.orders('me', { status: 'open', limit: 1000 })).orders.toReversed(),
    /** Each open order as its kind, what is left of it and its price. */
    summary: async () =>
      (await scene.open()).map(({ role, orderType, size, filled, price, stopPrice }) => {
        const left = Dec.parse(size).minus(Dec.parse(filled));
        return `${role ?? orderType} ${left} ${at(price ?? stopPrice)}`;
      }),
    async position() {
      const size = Dec.parse((await scene.x.position('me', market))?.size ?? '0');
      return (short ? size.negated() : size).toString();
    },
  };
  await watch();
  return scene;
}
