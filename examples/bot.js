// A small market maker for a Tickbook server. It needs Node 20 and nothing else.
//
//   node examples/bot.js [--url http://127.0.0.1:8080] [--market sim:BTC-USD] [--size 0.01] [--fills N]
//
// It trades as TICKBOOK_TOKEN's account, or as a new guest. It joins the best bid and ask, and stops after
// N fills or at Ctrl-C, cancelling its orders.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';

const { values: options } = parseArgs({
  options: {
    url: { type: 'string', default: 'http://127.0.0.1:8080' },
    market: { type: 'string', default: 'sim:BTC-USD' },
    size: { type: 'string', default: '0.01' },
    fills: { type: 'string', default: 'Infinity' },
  },
});
const { market, size } = options;
const api = `${options.url}/api/v1`;
const headers = { 'content-type': 'application/json' };

/** Repeats the same request until it is settled. A command's id makes that safe. */
async function post(path, body) {
  for (;;) {
    let wait = 1;
    try {
      const request = {
        method: 'POST',
        headers,
        body: JSON.stringify(body),
        signal: AbortSignal.timeout(5000),
      };
      const response = await fetch(api + path, request);
      if (response.status !== 429 && response.status < 500) return await response.json();
      wait = Number(response.headers.get('retry-after') ?? 1);
    } catch (error) {
      console.error(`No answer (${error.message}). Asking again.`);
    }
    await sleep(wait * 1000);
  }
}

async function command(body) {
  const answer = await post('/commands', { id: randomUUID(), ...body });
  if (answer.code) console.error(`Refused: ${answer.detail}`);
}

/** Yields frames until `stop`, resuming from the last event id whenever the stream breaks. */
async function* frames(channels, stop) {
  let cursor = '';
  while (!stop.aborted) {
    try {
      const request = { headers: { ...headers, 'last-event-id': cursor }, signal: stop };
      const response = await fetch(`${api}/stream?channels=${channels}`, request);
      let text = '';
      for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
        const lines = (text + chunk).split('\n');
        text = lines.pop();
        for (const line of lines) {
          if (line.startsWith('id: ')) cursor = line.slice(4);
          if (line.startsWith('data: ')) yield JSON.parse(line.slice(6));
        }
      }
    } catch (error) {
      if (!stop.aborted) console.error(`The stream broke (${error.message}). Resuming.`);
    }
    if (!stop.aborted) await sleep(1000);
  }
}

headers.authorization = `Bearer ${process.env.TICKBOOK_TOKEN ?? (await post('/sessions', {})).token}`;
const stopping = new AbortController();
process.once('SIGINT', () => stopping.abort());

const quoted = {};
let fills = 0;
for await (const frame of frames('tickers,account', stopping.signal)) {
  if (frame.type === 'error') throw new Error(frame.problem.detail);
  if (frame.channel === 'account' && frame.type === 'update') {
    for (const fill of frame.data.fills)
      console.log(`Fill ${++fills}: ${fill.side} ${fill.size} at ${fill.price}`);
    for (const order of frame.data.orders) if (order.status === 'filled') delete quoted[order.side];
    if (fills >= Number(options.fills)) break;
  }
  const ticker = frame.data?.tickers?.find((each) => each.market === market && each.status === 'live');
  for (const [side, price] of [
    ['buy', ticker?.bid],
    ['sell', ticker?.ask],
  ]) {
    if (!price || price === quoted[side]) continue;
    quoted[side] = price;
    await command({ type: 'cancelAll', market, side });
    await command({ type: 'place', market, side, orderType: 'limit', price, size, postOnly: true });
  }
}
await command({ type: 'cancelAll', market });
