import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { WebSocket } from 'ws';

/** Makes a guest account, and gives the headers that act as it. */
export async function signIn(url) {
  const response = await fetch(`${url}/api/v1/sessions`, { method: 'POST' });
  return { authorization: `Bearer ${(await response.json()).token}` };
}

// A client sends one command at a time, as JSON text, and resolves with the reply.

export async function socketClient(url, headers) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/api/v1/ws`, { headers });
  let waiting;
  socket.on('message', (data) => {
    const message = JSON.parse(data);
    if (message.type === 'reply') waiting.resolve(message);
  });
  socket.on('close', () => waiting?.reject(new Error('The server closed a socket.')));
  await once(socket, 'open');
  return {
    send: (command) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        socket.send(`{"op":"command","command":${command}}`);
      }),
    close: () => socket.terminate(),
  };
}

export function httpClient(url, headers) {
  const agent = new Agent({ keepAlive: true });
  const options = { method: 'POST', agent, headers: { ...headers, 'content-type': 'application/json' } };
  return {
    send: (command) =>
      new Promise((resolve, reject) => {
        request(`${url}/api/v1/commands`, options, (response) => resolve(json(response)))
          .on('error', reject)
          .end(command);
      }),
    close: () => agent.destroy(),
  };
}
