import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { FakeClock, settled } from '../../exchange/testing/fake-clock';
import { MARKET, openExchange, placing } from '../../exchange/testing/test-exchange';
import { useServers } from '../testing/test-server';
import { BEATS_PER_TURN, Streams } from './streams';

const like = jasmine.objectContaining;
const BOOK = `book:${MARKET}`;

describe('Streams', () => {
  const start = useServers();

  it('get their heartbeats a few hundred to a turn', async () => {
    const clock = new FakeClock();
    const streams = new Streams((await openExchange()).exchange, clock, { framesPerSecond: 1 });
    const send = jasmine.createSpy();
    for (let count = 0; count <= BEATS_PER_TURN; count++)
      streams.add({ send, buffered: () => 0 }, { address: 'a' });
    [...clock.timers][0].task();
    expect(send).toHaveBeenCalledTimes(BEATS_PER_TURN);
    await settled();
    expect(send).toHaveBeenCalledTimes(BEATS_PER_TURN + 1);
  });

  it('carry the same frames and heartbeats over both transports', async () => {
    const guest = await (await start()).guest();
    const [socket, events] = [await guest.socket(), await guest.events(`?channels=${BOOK}`)];
    socket.send({ op: 'subscribe', channels: [BOOK] });
    expect(await events.next()).toEqual(like(await socket.next()));
    await guest.place('buy', '100', '1');
    const update = await socket.next();
    expect(update.data.bids).toEqual([['100', '1']]);
    expect(await events.next()).toEqual(like(update));
    for (const stream of [socket, events]) await stream.next(({ type }) => type === 'heartbeat');
    expect(events.response.headers.get('x-accel-buffering')).toBe('no');
  });

  it('resume from the last event id, on either transport', async () => {
    const guest = await (await start()).guest();
    const first = await guest.events(`?channels=${BOOK}`);
    const { eventId, seq } = await first.next();
    first.close();
    await guest.place('buy', '100', '1');

    const socket = await guest.socket();
    socket.send({ op: 'subscribe', channels: [BOOK], resume: eventId });
    for (const stream of [socket, await guest.events(`?channels=${BOOK}`, { 'last-event-id': eventId })]) {
      expect(await stream.next()).toEqual(like({ type: 'update', prevSeq: seq }));
      expect(await stream.next()).toEqual(like({ type: 'resumed', channel: BOOK }));
    }
  });

  it('answer a socket command by its id, and share its dedupe with HTTP', async () => {
    const guest = await (await start()).guest();
    const socket = await guest.socket();
    const command = { id: randomUUID(), ...placing('buy', '100', '1') };
    socket.send({ op: 'command', command });
    expect(await socket.next()).toEqual({ type: 'reply', status: 200, ...(await guest.send(command)).body });
    socket.send({ op: 'command', command: { ...command, size: '2' } });
    expect(await socket.next()).toEqual(like({ type: 'reply', id: command.id, status: 409 }));
  });

  it('refuse what they cannot serve, and say why', async () => {
    const server = await start();
    expect((await server.request('GET', '/stream?channels=account')).status).toBe(401);
    expect((await server.request('GET', '/stream?channels=book:sim:NO-NE')).status).toBe(404);
    expect((await server.request('GET', '/stream')).status).toBe(400);

    const stream = await server.socket();
    stream.socket.send('{');
    expect((await stream.next()).problem.code).toBe('malformed');
    stream.send({ op: 'command', command: { id: randomUUID(), type: 'cancelAll' } });
    expect((await stream.next()).status).toBe(401);
    stream.socket.send('x'.repeat(20_000));
    expect((await once(stream.socket, 'close'))[0]).toBe(1009);
  });

  it('are closed cleanly at shutdown', async () => {
    const server = await start();
    const { socket } = await server.socket('?channels=tickers');
    const closed = once(socket, 'close');
    await server.close();
    expect((await closed)[0]).toBe(1001);
  });
});
