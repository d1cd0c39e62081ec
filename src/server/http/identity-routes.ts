import {
  apiTokenListSchema,
  newApiTokenSchema,
  newUserSchema,
  passwordChangeSchema,
  tokenRequestSchema,
  userSchema,
} from '../../protocol/identity';
import { parseInput } from '../../protocol/parse';
import { emptyBody, privateRoute, type ApiRoute } from './route';

export const identityRoutes: readonly ApiRoute[] = [
  privateRoute({
    method: 'POST',
    path: '/users',
    summary: "Keep a guest's account by giving it a name and password",
    body: newUserSchema,
    reply: userSchema,
    handle: ({ users, rates, address, request }, caller) => {
      const login = parseInput(newUserSchema, request.body, 'body');
      rates.signIns.take(address);
      return users.keep(caller, login);
    },
  }),
  privateRoute({
    method: 'POST',
    path: '/password',
    summary: 'Change the password, and sign out everywhere else',
    body: passwordChangeSchema,
    reply: emptyBody,
    handle: async ({ users, rates, address, request }, caller) => {
      const change = parseInput(passwordChangeSchema, request.body, 'body');
      rates.signIns.take(address);
      await users.changePassword(caller, change);
      return {};
    },
  }),
  privateRoute({
    method: 'GET',
    path: '/tokens',
    summary: "The account's API tokens, newest first",
    reply: apiTokenListSchema,
    handle: async ({ apiTokens }, caller) => ({ tokens: await apiTokens.list(caller) }),
  }),
  privateRoute({
    method: 'POST',
    path: '/tokens',
    summary: 'Make an API token, which is shown only in this reply',
    body: tokenRequestSchema,
    reply: newApiTokenSchema,
    handle: ({ apiTokens, rates, request }, caller) => {
      const { name } = parseInput(tokenRequestSchema, request.body, 'body');
      // It costs a durable write, as a command does.
      rates.commands.take(caller.accountId);
      return apiTokens.create(caller, name);
    },
  }),
  privateRoute({
    method: 'DELETE',
    path: '/tokens/:id',
    summary: 'Revoke an API token, and end its streams',
    reply: emptyBody,
    handle: async ({ apiTokens, id }, caller) => {
      await apiTokens.revoke(caller, id);
      return {};
    },
  }),
];
