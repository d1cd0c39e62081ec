import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { MARKET } from '../../exchange/testing/test-exchange';
import { orSkip } from '../../testing/or-skip';
import { useClusterServices } from '../cluster/testing/use-services';
import { useServerProcesses } from '../testing/server-process';
import { useTempFolders } from '../testing/temp-folder';
import { TestPrometheus } from './testing/prometheus';

const { panels, templating } = JSON.parse(readFileSync('deploy/grafana/tickbook.json', 'utf8'));
const VARIABLES = { $job: 'tickbook', $instance: '.*', $__rate_interval: '1m' };
const filledIn = (query) =>
  query.replace(/\$\w+/g, (name) => VARIABLES[name] ?? fail(`${name} is not defined.`));
const selectorsIn = (query) => query.match(/\b(?:tickbook|nodejs|process)_\w+(?:\{.*?\})?/g) ?? [];

/** Every query of the dashboard, with the labels that Grafana will look for in its result. */
const QUERIES = [
  ...panels
    .flatMap(({ targets = [] }) => targets)
    .map(({ expr, legendFormat }) => ({ query: expr, labels: legendFormat.match(/(?<=\{\{)\w+/g) ?? [] })),
  ...templating.list
    .filter(({ type }) => type === 'query')
    .map(({ query }) => /^label_values\((.*), (\w+)\)$/.exec(query))
    .map(([, query, label]) => ({ query, labels: [label] })),
].map(({ query, labels }) => ({ query: filledIn(query), labels }));

describe('A real Prometheus that scrapes a cluster node', () => {
  const urls = useClusterServices();
  const serve = useServerProcesses();
  const tempFolder = useTempFolders();
  let prometheus;
  afterEach(() => prometheus?.kill());

  async function withoutData(queries) {
    const found = await Promise.all(queries.map(({ query }) => prometheus.query(query)));
    return queries
      .filter(
        ({ labels = [] }, index) => !found[index].some((series) => labels.every((label) => label in series)),
      )
      .map(({ query }) => query);
  }

  /** Resolves after two more scrapes, since the first may have been under way. */
  async function scraped() {
    const count = async () =>
      Number((await prometheus.ask('query', { query: 'sum_over_time(up[1h])' })).result[0]?.value[1] ?? 0);
    for (const before = await count(); (await count()) < before + 2;) await sleep(100);
  }

  it('has data for every query of the dashboard, and every metric of the alerts', async () => {
    prometheus = orSkip(() => new TestPrometheus());
    const node = await serve({ TICKBOOK_DATABASE: urls.database, TICKBOOK_NATS: urls.nats });
    await prometheus.start(tempFolder(), node.url);
    await scraped();

    const guest = await node.guest();
    const book = await guest.socket(`?channels=book:${MARKET}`);
    await book.next();
    // Enough frames for one to be sampled for its lag.
    for (let price = 100; price < 140; price++) {
      const { commandId } = await guest.place('buy', String(price), '1');
      await book.next();
      await guest.request('POST', '/reports', {
        events: [
          { kind: 'lag', ms: 20 },
          { kind: 'command', commandId, ms: 9 },
        ],
      });
    }
    await scraped();

    const rules = (await prometheus.ask('rules')).groups.flatMap((group) => group.rules);
    // One side of an `or` could be misspelt, and an alert's query is empty while all is well.
    const selectors = [...QUERIES, ...rules].flatMap(({ query }) => selectorsIn(query));
    expect(selectors).toEqual(jasmine.arrayContaining(['tickbook_leader', 'tickbook_ready{job="tickbook"}']));
    expect(await withoutData([...QUERIES, ...selectors.map((query) => ({ query }))])).toEqual([]);
    expect(rules.filter(({ health }) => health !== 'ok')).toEqual([]);

    const wrong = [{ query: 'tickbook_redy' }, { query: 'sum(tickbook_ready)', labels: ['instance'] }];
    expect(await withoutData(wrong)).toEqual(wrong.map(({ query }) => query));
  });
});
