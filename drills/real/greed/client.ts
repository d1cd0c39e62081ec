import { randomUUID } from 'node:crypto';
import { Agent, type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import WebSocket from 'ws';
import { API_PREFIX } from '../../../src/protocol/frames';

/** The server reads one message from each in a turn. */
const SOCKETS_PER_ACCOUNT = 4;

/** How often each answer was given, by "activity outcome". The outcome is `ok`, or a problem's code. */
export type Outcomes = Record<string, number>;

/** A client at an address of its own, as the server's proxy would report it. It never backs off. */
export class GreedyClient {
  private readonly agent = new Agent({ keepAlive: true });

  constructor(
    private readonly url: string,
    private readonly address: string,
    private readonly outcomes: Outcomes,
    /** Resolves when the client may go on. */
    readonly whenLet: () => Promise<void>,
    private readonly token?: string,
  ) {}

  private get headers() {
    return { 'x-forwarded-for': this.address, ...(this.token && { authorization: `Bearer ${this.token}` }) };
  }

  note(activity: string, outcome = 'ok') {
    this.outcomes[`${activity} ${outcome}`] = (this.outcomes[`${activity} ${outcome}`] ?? 0) + 1;
  }

  withToken(token: string) {
    return new GreedyClient(this.url, this.address, this.outcomes, this.whenLet, token);
  }

  async guest() {
    return this.withToken(((await json(await this.open('/sessions', {}))) as { token: string }).token);
  }

  /** Throws the answer away as it comes, and resolves with its outcome. A stream goes on arriving. */
  async ask(activity: string, path: string, body?: object) {
    await this.whenLet();
    const response = await this.open(path, body);
    const accepted = response.statusCode === 200;
    if (accepted) response.on('error', () => undefined).resume();
    const outcome = accepted ? 'ok' : ((await json(response)) as { code: string }).code;
    this.note(activity, outcome);
    return outcome;
  }

  /** Resolves with undefined if it is refused. */
  socket(query = '') {
    const socket = new WebSocket(`${this.url}${API_PREFIX}/ws${query}`, { headers: this.headers });
    return new Promise<WebSocket | undefined>((resolve) =>
      socket.on('open', () => resolve(socket)).on('error', () => resolve(undefined)),
    );
  }

  /** Gives a function that sends a command on one of the account's sockets, again and again while only its rate is refused. */
  async commander() {
    const sockets = await Promise.all(
      Array.from({ length: SOCKETS_PER_ACCOUNT }, () => this.socket('?channels=account')),
    );
    const waiting = new Map();
    let sent = 0;
    for (const socket of sockets)
      socket.on('message', (data: Buffer) => {
        if (!data.subarray(0, 16).includes('"reply"')) return;
        const reply = JSON.parse(String(data));
        waiting.get(reply.id)(reply);
        waiting.delete(reply.id);
      });
    return async (activity: string, intent: object) => {
      const command = { id: randomUUID(), ...intent };
      for (;;) {
        await this.whenLet();
        sockets[sent++ % sockets.length].send(JSON.stringify({ op: 'command', command }));
        const { problem } = await new Promise<{ problem?: { code: string } }>((resolve) =>
          waiting.set(command.id, resolve),
        );
        this.note(problem?.code === 'rate_limited' ? 'commands' : activity, problem?.code);
        if (problem?.code !== 'rate_limited') return problem?.code;
        // Refusals have a limit of their own, which would leave the socket unread.
        await new Promise((resolve) => setTimeout(resolve, 200));
      }
    };
  }

  private open(path: string, body?: object) {
    const headers = { ...this.headers, ...(body && { 'content-type': 'application/json' }) };
    return new Promise<IncomingMessage>((resolve, reject) =>
      request(
        this.url + API_PREFIX + path,
        { method: body ? 'POST' : 'GET', headers, agent: this.agent },
        resolve,
      )
        .on('error', reject)
        .end(body && JSON.stringify(body)),
    );
  }
}
