import { test as base, expect } from '@playwright/test';
import { findCapture, NO_CAPTURES } from '../../src/testing/captures';
import { Desk } from '../pages/desk';
import { Api } from './api';
import { ConsoleWatch } from './console-watch';
import { type ServerOptions, TestServer } from './server';

export { expect };

export const TRANSPORTS = ['ws', 'sse'] as const;

/** Marks a test to be started before the others, so that it does not finish long after them. */
export const LONG = { tag: '@long' };

/** Marks one of the few tests that `npm test` runs. `npm run test:slow` runs the others. */
export const SMOKE = { tag: '@smoke' };

interface Fixtures {
  /** Keeps a mock or a proxy until the pages have closed, since a page logs any request that fails. */
  keep: <Kept extends { close(): unknown }>(kept: Kept) => Kept;
  /** Starts a server that lasts as long as the test. */
  serve: (options?: ServerOptions) => Promise<TestServer>;
  /** A new user of a server, in a browser profile of their own, who has not opened the page yet. */
  newDesk: (server: TestServer) => Promise<Desk>;
  /** A new user of a server who trades through the API. */
  newTrader: (server: TestServer) => Promise<Api>;
  /** A server with empty books, and a user of each kind on it. The desk is open on the default market. */
  server: TestServer;
  desk: Desk;
  trader: Api;
  /** Fails any test that leaves an error or a warning on the console. */
  consoleWatch: ConsoleWatch;
}

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from its first parameter's pattern */
export const test = base.extend<Fixtures>({
  keep: async ({}, use) => {
    const all = [];
    await use((kept) => (all.push(kept), kept));
    for (const kept of all) await kept.close();
  },

  serve: async ({}, use, testInfo) => {
    const servers: TestServer[] = [];
    await use(async (options) => {
      const server = new TestServer(options);
      servers.push(server);
      await server.start();
      return server;
    });
    for (const server of servers) {
      await server.dispose();
      if (testInfo.status !== testInfo.expectedStatus)
        await testInfo.attach('server log', { body: server.log });
    }
  },

  consoleWatch: async ({}, use) => {
    const watch = new ConsoleWatch();
    await use(watch);
    expect(watch.unexpected, 'the browser console').toEqual([]);
  },

  // It names `serve` and `keep` so that pages close before what they talk to, and log no lost connection.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  newDesk: async ({ browser, consoleWatch, serve, keep }, use) => {
    const contexts = [];
    await use(async (server) => {
      const context = await browser.newContext();
      contexts.push(context);
      consoleWatch.watch(context);
      return new Desk(await context.newPage(), server.url);
    });
    for (const context of contexts) await context.close();
  },

  newTrader: async ({ playwright }, use) => {
    const clients = [];
    await use(async (server) => {
      const client = await playwright.request.newContext();
      clients.push(client);
      const api = new Api(client, server.url);
      await api.post('/sessions', {});
      return api;
    });
    for (const client of clients) await client.dispose();
  },

  server: async ({ serve }, use) => use(await serve()),

  desk: async ({ server, newDesk }, use) => {
    const desk = await newDesk(server);
    await desk.open();
    await use(desk);
  },

  trader: async ({ server, newTrader }, use) => use(await newTrader(server)),
});

/** The path of a real market capture. Skips the test when there are none. */
export function capture(name: string) {
  const path = findCapture(name);
  test.skip(path === undefined, NO_CAPTURES);
  return path as string;
}
