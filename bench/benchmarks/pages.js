import { repeat, timed } from '../lib/harness.js';
import { onEachDatabase, storeRows } from '../node/databases.js';

export const description =
  'reading a page of 100, for an account with 100,000 orders and fills in one market';

const COUNT = 100_000;
const OPEN_ORDERS = 1000;
const [BUSY, OTHER] = ['sim:BTC-USD', 'sim:ETH-USD'];
const PADDING = 'x'.repeat(250);

const FILTERS = [undefined, BUSY, OTHER].flatMap((market) => [
  ['fills', { market }],
  ...['all', 'open', 'closed'].map((status) => ['orders', { market, status }]),
]);

export function run({ folder }) {
  return onEachDatabase(folder, async ({ name, open }) => {
    const { journal, close } = await open();
    // The other market's few rows are the oldest, and the open orders the newest.
    const rowOf = (id) => ({ id: String(id), market: id <= 100 ? OTHER : BUSY, padding: PADDING });
    await storeRows(journal, COUNT, (ids) => ({
      fills: ids.map((id) => ({ accountId: 'a', fill: rowOf(id) })),
      orders: ids.map((id) => ({
        accountId: 'a',
        order: { ...rowOf(id), status: id > COUNT - OPEN_ORDERS ? 'working' : 'filled' },
      })),
    }));
    const time = ([table, filter]) => timed(() => journal[table]('a', { ...filter, limit: 100 }));
    const runs = await repeat(() => repeat((index) => time(FILTERS[index]), { runs: FILTERS.length }), {
      runs: 21,
      warmUps: 10,
    });
    await close();
    const row = (label, pick) => ({ label: `${name}: ${label}`, unit: 'ms', samples: runs.map(pick) });
    const other = FILTERS.findIndex(([table, { market }]) => table === 'fills' && market === OTHER);
    return [
      row('fills', (times) => times[0]),
      row('fills of another market', (times) => times[other]),
      row('the slowest of any market and status', (times) => Math.max(...times)),
    ];
  });
}
