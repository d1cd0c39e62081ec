import { randomUUID } from 'node:crypto';
import { on, once } from 'node:events';
import { pino } from 'pino';
import { WebSocket } from 'ws';
import { placing } from '../../exchange/testing/test-exchange';
import { configSchema } from '../config/config-schema';
import { Metrics } from '../monitoring/metrics';
import { startServer } from '../startup/start-server';
import { useTempFolders } from './temp-folder';

/** Call in a `describe`. Returns a function that starts a server in this process, closed after the spec. */
export function useServers() {
  const tempFolder = useTempFolders();
  const running = [];
  afterEach(() => Promise.all(running.splice(0).map((server) => server.close())));
  return async ({ config = {}, ...options } = {}) => {
    const data = options.data ?? tempFolder();
    const server = await startServer({
      host: '127.0.0.1',
      port: 0,
      data,
      app: data,
      transport: 'ws',
      offline: true,
      speed: Infinity,
      config: configSchema.parse({ simRate: 0, ...config }),
      log: pino({ level: 'silent' }),
      metrics: new Metrics(),
      ...options,
    });
    running.push(server);
    return { ...server, data, ...apiClient(server.url) };
  };
}

/** Talks to the API as a program would. */
export function apiClient(url, headers = {}) {
  const request = async (method, path, body = undefined, extra = {}) => {
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: {
        ...headers,
        ...(body === undefined ? {} : { 'content-type': 'application/json' }),
        ...extra,
      },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    return { status: response.status, headers: response.headers, body: await response.json() };
  };
  const send = (command) => request('POST', '/commands', { id: randomUUID(), ...command });
  return {
    request,
    send,
    get: async (path) => (await request('GET', path)).body,
    place: async (...order) => (await send(placing(...order))).body.order,
    guest: async () => {
      const { body } = await request('POST', '/sessions', {});
      return { ...body, ...apiClient(url, { authorization: `Bearer ${body.token}` }) };
    },
    socket: (query = '', extra = {}) =>
      openSocket(`${url.replace('http', 'ws')}/api/v1/ws${query}`, { ...headers, ...extra }),
    events: (query, extra = {}) => openEvents(`${url}/api/v1/stream${query}`, { ...headers, ...extra }),
  };
}

/** Adds `next(test)`, which resolves with the next message that passes: by default, any but a heartbeat. */
function reader(messages, more) {
  const next = async (test = (message) => message.type !== 'heartbeat') => {
    for (;;) {
      const { done, value } = await messages.next();
      if (done) throw new Error('The stream ended.');
      if (test(value)) return value;
    }
  };
  return { next, ...more };
}

async function openSocket(url, headers) {
  const socket = new WebSocket(url, { headers });
  const raw = on(socket, 'message', { close: ['close'] });
  await once(socket, 'open');
  async function* messages() {
    for await (const [data] of raw) yield JSON.parse(data);
  }
  return reader(messages(), {
    socket,
    send: (message) => socket.send(JSON.stringify(message)),
    close: () => socket.close(),
  });
}

async function openEvents(url, headers) {
  const abort = new AbortController();
  const response = await fetch(url, { headers, signal: abort.signal });
  async function* messages() {
    let text = '';
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
      const events = (text + chunk).split('\n\n');
      text = events.pop();
      for (const event of events) {
        const [, data] = /^data: (.*)$/m.exec(event) ?? [];
        if (data) yield { ...JSON.parse(data), eventId: /^id: (.*)$/m.exec(event)?.[1] };
      }
    }
  }
  return reader(messages(), { response, close: () => abort.abort() });
}

/** A client that sends this bearer token. */
export function withToken({ url }, token) {
  return apiClient(url, { authorization: `Bearer ${token}` });
}

/** A reply as "403 forbidden", or as "200". */
export async function outcome(reply) {
  const { status, body } = await reply;
  return `${status} ${body.code ?? ''}`.trim();
}
