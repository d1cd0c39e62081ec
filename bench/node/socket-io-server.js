// node socket-io-server.js FRAMES.json CLIENTS INTERVAL_MS
// Gives each client the first frame, and once all have joined, sends their room the rest at a steady pace.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { Server } from 'socket.io';

const [path, clients, intervalMs] = process.argv.slice(2);
const [snapshot, ...updates] = JSON.parse(readFileSync(path, 'utf8'));
const http = createServer();
const io = new Server(http, { transports: ['websocket'], serveClient: false });

async function play() {
  const start = performance.now();
  for (const [index, frame] of updates.entries()) {
    const wait = start + index * intervalMs - performance.now();
    await (wait >= 1 ? setTimeout(wait) : setImmediate());
    io.to(snapshot.channel).emit('frame', { ...frame, time: Date.now() });
  }
}

// Its guide to performance advises dropping the first request, to save memory.
io.engine.on('connection', (connection) => (connection.request = null));
io.on('connection', (socket) => {
  socket.join(snapshot.channel);
  socket.emit('frame', snapshot);
  if (io.sockets.sockets.size === Number(clients)) void play();
});
http.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${http.address().port}`));
