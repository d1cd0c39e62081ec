import { accountSchema, fillPageSchema, orderPageSchema } from '../../protocol/account';
import { commandReplySchema, commandSchema } from '../../protocol/commands';
import { fillQuerySchema, orderQuerySchema } from '../../protocol/queries';
import { fromStorage } from '../storage/storage-failure';
import { privateRoute, publicRoute, type ApiRoute } from './route';

export const tradingRoutes: readonly ApiRoute[] = [
  publicRoute({
    method: 'POST',
    path: '/commands',
    summary: 'Carry out a command, at most once for its id',
    private: true,
    body: commandSchema,
    reply: commandReplySchema,
    handle: async ({ exchange, commands, sessions, address, request }) => {
      const { accountId } = await commands.identify(address, () => sessions.require(request.headers));
      return commands.submit(exchange, accountId, address, request.body);
    },
  }),
  privateRoute({
    method: 'GET',
    path: '/orders',
    summary: "The account's orders, newest first",
    query: orderQuerySchema,
    reply: orderPageSchema,
    handle: ({ exchange, query }, { accountId }) => fromStorage(() => exchange.orders(accountId, query)),
  }),
  privateRoute({
    method: 'GET',
    path: '/fills',
    summary: "The account's fills, newest first",
    query: fillQuerySchema,
    reply: fillPageSchema,
    handle: ({ exchange, query }, { accountId }) => fromStorage(() => exchange.fills(accountId, query)),
  }),
  privateRoute({
    method: 'GET',
    path: '/account',
    summary: 'Cash, buying power, positions, profit and loss',
    reply: accountSchema,
    handle: ({ exchange, address }, { accountId }) => exchange.account(accountId, address),
  }),
];
