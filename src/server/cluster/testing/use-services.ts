import { Skipped } from '../../../testing/programs';
import { TestNats, TestPostgres } from './services';

/**
 * Call in a `describe`. Starts PostgreSQL and NATS for it, and gives each spec an empty database through the
 * returned object. Where either program is missing, the specs are reported as skipped.
 */
export function useClusterServices() {
  const urls = { database: '', nats: '' };
  let postgres;
  let nats;
  let skipped;
  beforeAll(async () => {
    try {
      nats = new TestNats();
      postgres = new TestPostgres();
      await Promise.all([postgres.start(), nats.start()]);
    } catch (error) {
      if (!(error instanceof Skipped)) throw error;
      skipped = error.message;
    }
  });
  beforeEach(async () => {
    if (skipped) pending(skipped);
    Object.assign(urls, { database: await postgres.createDatabase(), nats: nats.url });
  });
  afterAll(() => Promise.all([postgres?.dispose(), nats?.kill()]), 60_000);
  return urls;
}
