// Stands in front of a real server. It serves the book and trades channels and the peers' pages itself, and
// passes on everything else, so sessions and orders are the product's own. See load.js.
import { createReadStream, existsSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { extname } from 'node:path';
import { pipeline } from 'node:stream';
import { WebSocket, WebSocketServer } from 'ws';
import { MarketPlayer } from './market-player.js';
import { MARKETS } from './tape.js';

const TICK_MS = 4;
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
};

const upstream = process.argv[2];
const players = MARKETS.map((market, index) => new MarketPlayer(market, index + 1));
const channels = new Map(players.flatMap(({ book, trades }) => [book, trades]).map((one) => [one.name, one]));
const wires = new Set();
let rates = {};

function answer(request, response) {
  const { pathname } = new URL(request.url, upstream);
  if (pathname.startsWith('/bench/')) {
    const file = new URL(`../..${pathname}`, import.meta.url);
    const type = TYPES[extname(pathname)];
    if (!type || !existsSync(file)) return response.writeHead(404).end();
    return pipeline(createReadStream(file), response.writeHead(200, { 'content-type': type }), () => {});
  }
  const { method, headers, url: path } = request;
  const onward = forward(upstream, { method, headers, path }, (reply) =>
    pipeline(reply, response.writeHead(reply.statusCode, reply.headers), () => {}),
  );
  return request.pipe(onward.on('error', () => response.destroy()));
}

function connect(socket, request) {
  const { cookie } = request.headers;
  const real = new WebSocket(upstream.replace('http', 'ws') + request.url, { headers: cookie && { cookie } });
  const opened = new Promise((done) => real.once('open', done));
  wires.add(request.socket);
  real.on('message', (message) => socket.send(message, { binary: false }));
  real.on('error', () => socket.terminate()).on('close', () => socket.close());
  socket.on('error', () => socket.terminate());
  socket.on('close', () => {
    wires.delete(request.socket);
    for (const channel of channels.values()) channel.sockets.delete(socket);
    real.terminate();
  });
  socket.on('message', async (text) => {
    const message = JSON.parse(text);
    for (const name of message.channels ?? []) {
      if (message.op === 'subscribe') channels.get(name)?.join(socket);
      else channels.get(name)?.sockets.delete(socket);
    }
    const others = message.channels?.filter((name) => !channels.has(name));
    if (others?.length === 0) return;
    await opened;
    real.send(JSON.stringify({ ...message, channels: others }));
  });
}

let playedTo = Date.now();
setInterval(() => {
  const now = Date.now();
  // One write for a tick's frames leaves more of the machine to the browser. They stay separate messages.
  for (const wire of wires) wire.cork();
  for (const player of players) player.play(playedTo, now - playedTo, rates);
  for (const wire of wires) wire.uncork();
  playedTo = now;
}, TICK_MS);

const CALLS = {
  play: (wanted) => void (rates = wanted),
  book: (id) => players.find((player) => player.id === id).levels(),
};

const server = createServer(answer).listen(0, '127.0.0.1', () => process.send(server.address().port));
new WebSocketServer({ server }).on('connection', connect);
process.on('message', ({ call, argument }) => process.send(CALLS[call](argument) ?? null));
process.on('disconnect', () => process.exit());
