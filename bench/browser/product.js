import { TestServer } from '../../e2e/support/server';
import { buildChanged, TARGETS } from '../../scripts/lib/build.js';

/** Starts the built server with the production app, or with TICKBOOK_APP. */
export async function startProduct(options) {
  const targets = process.env.TICKBOOK_APP ? [TARGETS.server] : Object.values(TARGETS);
  if (!(await buildChanged(targets))) throw new Error('The product could not be built.');
  const server = new TestServer(options);
  await server.start();
  return server;
}
