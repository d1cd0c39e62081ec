import type { FastifyInstance } from 'fastify';
import type { Outgoing } from '../../exchange/channels/outgoing';
import { API_PREFIX } from '../../protocol/frames';
import { parseInput } from '../../protocol/parse';
import { ProblemError, refuse } from '../../protocol/problem';
import { streamQuerySchema } from '../../protocol/queries';
import { clientAddress } from '../guards/client-address';
import type { Wire } from '../streams/streams';
import type { Services } from './services';

const HEADERS = {
  'content-type': 'text/event-stream; charset=utf-8',
  'cache-control': 'no-store, no-transform',
  // Without this, nginx holds events back until its buffer fills.
  'x-accel-buffering': 'no',
};

/** Server-sent events. Each frame's event id is the client's place in all of its channels. */
export function addEventStream(app: FastifyInstance, { config, rates, sessions, streams }: Services): void {
  app.get(`${API_PREFIX}/stream`, { exposeHeadRoute: false }, async (request, response) => {
    const { channels, resume } = parseInput(streamQuerySchema, request.query, 'query');
    if (channels.length === 0) refuse('malformed', 'Name at least one channel, as in ?channels=tickers.');
    const caller = await sessions.identify(request.headers);
    const { raw } = response;
    if (raw.destroyed) return;
    const address = clientAddress(request.raw, config.trustProxy);
    streams.admit(address);

    // Events wait here until it is known whether the answer is a stream or a problem.
    let opening: string | undefined = '';
    const wire: Wire = {
      send({ message, text }: Outgoing) {
        if (raw.writableEnded) return;
        const event = 'seq' in message ? `id: ${client.cursor}\ndata: ${text}\n\n` : `data: ${text}\n\n`;
        if (opening === undefined) raw.write(event);
        else opening += event;
      },
      charge: ({ text }) => rates.readBytes.spend(address, text.length),
      buffered: () => opening?.length ?? raw.writableLength,
      end: () => raw.end(),
      destroy: () => raw.destroy(),
    };
    const client = streams.add(wire, { caller, address });
    raw.on('close', () => streams.remove(wire)).on('drain', () => client.drain());

    const refusals = await client.subscribe(channels, request.headers['last-event-id']?.toString() ?? resume);
    if (refusals[0] && refusals.length === channels.length) throw new ProblemError(refusals[0]);
    response.hijack();
    if (raw.writableEnded) return;
    raw.writeHead(200, HEADERS).write(`retry: 1000\n${opening || '\n'}`);
    opening = undefined;
  });
}
