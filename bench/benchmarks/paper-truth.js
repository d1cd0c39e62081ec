import { Random } from '../../src/exchange/simulator/random';
import { findCapture } from '../../src/testing/captures';
import { reportsOf } from '../paper-truth/feeds.js';
import { fillOnPaper } from '../paper-truth/on-paper.js';
import { fillByModel, power, riskAverse } from '../paper-truth/queue-models.js';
import { loadRealMarket } from '../paper-truth/real-market.js';
import { Score } from '../paper-truth/score.js';
import { trialsOf } from '../paper-truth/trials.js';

export const description =
  "10,000 real orders placed again on paper, beside hftbacktest's risk-averse and power queue models";

const ORDERS = 10_000;
const FEEDS = [
  { name: 'Every change', bookMs: 0, tradesMs: 0, precision: 97, beatsPeers: true },
  { name: 'Book every 100 ms', bookMs: 100, tradesMs: 0, precision: 97, recall: 85 },
  { name: 'Book every 50 ms, trades every 250 ms', bookMs: 50, tradesMs: 250, precision: 92, recall: 85 },
];
const PEERS = { 'risk-averse': riskAverse, 'power 3': power(3) };

export async function run() {
  const path = process.env.TICKBOOK_MESSAGES ?? findCapture('nasdaq-msft-messages.csv.gz');
  if (!path)
    return {
      skipped: 'Set TICKBOOK_RECORDINGS to the market captures, or TICKBOOK_MESSAGES to a LOBSTER file.',
    };
  const market = loadRealMarket(path);
  const random = new Random(process.env.TICKBOOK_SEED ?? 'paper truth');
  const pool = [...market.orders];
  const orders = Array.from({ length: Math.min(ORDERS, pool.length) }, () => random.draw(pool));
  const filled = orders.filter(({ messages }) => messages.some(({ type }) => type === 'execute')).length;
  if (filled === 0) throw new Error(`None of the ${orders.length} orders drawn from ${path} was executed.`);

  const rows = [
    { label: `Really filled, of ${orders.length.toLocaleString('en')}`, unit: 'orders', samples: [filled] },
  ];
  for (const feed of FEEDS) rows.push(...(await compareOn(feed, market, orders)));
  return rows;
}

async function compareOn(feed, market, orders) {
  const newScore = () => new Score(Math.max(feed.bookMs, feed.tradesMs));
  const ours = newScore();
  const peers = Object.entries(PEERS).map(([name, model]) => ({ name, model, score: newScore() }));
  for (const trial of trialsOf(market, reportsOf(market, feed), orders)) {
    ours.add(trial.filledAt, await fillOnPaper(trial));
    for (const { model, score } of peers) score.add(trial.filledAt, fillByModel(model, trial));
  }
  const wrong = feed.beatsPeers ? Math.min(...peers.map(({ score }) => score.wrong)) : undefined;
  return [
    ...rowsOf(`${feed.name}, Tickbook`, ours, { ...feed, wrong }),
    ...peers.flatMap(({ name, score }) => rowsOf(`${feed.name}, ${name}`, score)),
  ];
}

function rowsOf(label, score, { wrong, precision, recall } = {}) {
  const row = (name, unit, target) => ({
    label: `${label}: ${name}`,
    unit,
    samples: [score[name]],
    ...target,
  });
  return [
    ...['false', 'late', 'missed'].map((name) => row(name, 'fills')),
    row('wrong', 'fills', { atMost: wrong }),
    row('precision', '%', { atLeast: precision }),
    row('recall', '%', { atLeast: recall }),
  ];
}
