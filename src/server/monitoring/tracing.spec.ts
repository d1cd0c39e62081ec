import { randomUUID } from 'node:crypto';
import { placing } from '../../exchange/testing/test-exchange';
import { reservePort } from '../../testing/reserve-port';
import { useClusterServices } from '../cluster/testing/use-services';
import { useServerProcesses } from '../testing/server-process';
import { useCollector } from './testing/collector';

const like = jasmine.objectContaining;
const REQUEST = 'POST /api/v1/commands';
const [TRACE, PARENT] = ['1'.repeat(32), '2'.repeat(16)];
const traceparent = `00-${TRACE}-${PARENT}-01`;
const newCommand = (price = '100') => ({ id: randomUUID(), ...placing('buy', price, '1') });

describe('Traces', () => {
  const collector = useCollector();
  const serve = useServerProcesses();
  // The long delay leaves it to the shutdown to send them.
  const inJson = (more = {}) => ({
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
    OTEL_BSP_SCHEDULE_DELAY: '600000',
    ...more,
  });
  const spansOf = ({ id }) =>
    collector.spans.filter(({ attributes }) => attributes['tickbook.command.id'] === id);

  /** A command's spans from the root down. Fails unless they are one chain in one trace. */
  function chainOf(command) {
    const spans = spansOf(command);
    const chain = spans
      .filter((span) => !spans.some(({ spanId }) => spanId === span.parentSpanId))
      .slice(0, 1);
    for (const { spanId } of chain)
      chain.push(...spans.filter((span) => span.parentSpanId === spanId).slice(0, 1));
    expect(chain.length).toBe(spans.length);
    expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(1);
    return chain;
  }
  const namesOf = (command) => chainOf(command).map(({ name }) => name);

  async function sendOnSocket(socket, command) {
    socket.send({ op: 'command', command });
    await socket.next(({ id }) => id === command.id);
  }

  it('follow each command from its request to its commit, and are sent at SIGTERM', async () => {
    const server = await serve(
      inJson({
        OTEL_EXPORTER_OTLP_HEADERS: 'x-key=collector-key',
        OTEL_SERVICE_NAME: 'desk',
        OTEL_RESOURCE_ATTRIBUTES: 'region=north',
      }),
    );
    const guest = await server.guest();
    const [joined, refused, anonymous, unsampled] = [
      newCommand(),
      newCommand('0'),
      newCommand(),
      newCommand(),
    ];
    const [first, second, joinedBySocket] = [newCommand(), newCommand(), newCommand()];
    const together = Array.from({ length: 20 }, () => newCommand());
    await guest.request('POST', '/commands', { ...joined, id: joined.id.toUpperCase() }, { traceparent });
    await guest.request('POST', '/commands', refused, { traceparent: 'nonsense' });
    await guest.request('POST', '/commands', unsampled, { traceparent: traceparent.replace(/01$/, '00') });
    await guest.request('POST', `/commands?token=${guest.token}`, { id: guest.token });
    await server.send(anonymous);
    await Promise.all(together.map(guest.send));
    const socket = await guest.socket();
    for (const command of [first, second]) await sendOnSocket(socket, command);
    await sendOnSocket(await guest.socket('', { traceparent }), joinedBySocket);
    expect(await server.stop()).toBe(0);

    for (const command of [joined, refused, ...together])
      expect(namesOf(command)).toEqual([REQUEST, 'execute', 'commit']);
    for (const command of [first, second, joinedBySocket])
      expect(namesOf(command)).toEqual(['socket command', 'execute', 'commit']);
    for (const command of [joined, joinedBySocket])
      expect(chainOf(command)[0]).toEqual(like({ traceId: TRACE, parentSpanId: PARENT }));
    const apart = [refused, first, second, ...together];
    expect(new Set(apart.map((command) => chainOf(command)[0].traceId)).size).toBe(apart.length);
    expect(chainOf(refused)[1].attributes['tickbook.command.outcome']).toBe('invalid_price');
    expect(chainOf(anonymous).map(({ attributes }) => attributes['http.response.status_code'])).toEqual([
      401,
    ]);
    expect(spansOf(unsampled)).toEqual([]);
    expect(collector.spans[0].resource).toEqual(like({ 'service.name': 'desk', region: 'north' }));
    expect(collector.requests[0]).toEqual(
      like({ url: '/v1/traces', headers: like({ 'x-key': 'collector-key' }) }),
    );
    for (const secret of [guest.token, 'collector-key'])
      expect(collector.requests.map(({ body }) => body).join()).not.toContain(secret);
  });

  it("keep each socket's commands in that socket's trace, when many send at once", async () => {
    const server = await serve(inJson());
    const guest = await server.guest();
    const traces = ['a', 'b', 'c', 'd'].map((digit) => digit.repeat(32));
    const sockets = await Promise.all(
      traces.map((id) => guest.socket('', { traceparent: `00-${id}-${PARENT}-01` })),
    );
    const sent = Array.from({ length: 100 }, (_, index) => {
      const [command, turn] = [newCommand(), index % sockets.length];
      sockets[turn].send({ op: 'command', command });
      return { command, turn };
    });
    for (const { turn } of sent) await sockets[turn].next();
    await server.stop();
    expect(sent.map(({ command }) => chainOf(command)[0].traceId)).toEqual(
      sent.map(({ turn }) => traces[turn]),
    );
  });

  it('go out as protobuf by default, and to the console on request', async () => {
    const server = await serve({
      OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: `${collector.url}/spans`,
      OTEL_TRACES_EXPORTER: 'otlp,console',
    });
    const command = newCommand();
    await (await server.guest()).send(command);
    await server.stop();
    expect(collector.requests[0]).toEqual(
      like({ url: '/spans', headers: like({ 'content-type': 'application/x-protobuf' }) }),
    );
    expect(collector.requests[0].body.includes(command.id)).toBeTrue();
    expect(server.printed.out).toContain(`'tickbook.command.id': '${command.id}'`);
  });

  it('load the SDK only when they are on, and say why a setting leaves them off', async () => {
    const probe = `import { createRequire } from 'node:module';
      const { cache } = createRequire(process.execPath);
      process.on('exit', () => console.log('SDK', Object.keys(cache).some((path) => path.includes('sdk-trace'))));`;
    const run = async (env) => {
      const server = await serve(env, ['--import', `data:text/javascript,${encodeURIComponent(probe)}`]);
      await (await server.guest()).send(newCommand());
      expect(await server.stop()).toBe(0);
      return server.printed;
    };
    const [unset, unsupported, on] = await Promise.all(
      [
        {},
        inJson({ OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }),
        inJson({ OTEL_TRACES_SAMPLER: 'always_off' }),
      ].map(run),
    );
    expect([unset, unsupported, on].map(({ out }) => /SDK (\w+)/.exec(out)[1])).toEqual([
      'false',
      'false',
      'true',
    ]);
    expect(unsupported.err).toContain('Traces are off: OTEL_EXPORTER_OTLP_PROTOCOL');
    expect(collector.requests).toEqual([]);
  });

  it('hold up neither trading nor a shutdown when the collector hangs or is gone', async () => {
    collector.hangs = true;
    const run = async (url) => {
      // Far longer than this spec may take.
      const patient = { OTEL_EXPORTER_OTLP_TIMEOUT: '600000', OTEL_BSP_EXPORT_TIMEOUT: '600000' };
      const server = await serve(
        inJson({ ...patient, OTEL_EXPORTER_OTLP_ENDPOINT: url, OTEL_BSP_SCHEDULE_DELAY: '1' }),
      );
      const guest = await server.guest();
      for (let count = 0; count < 5; count++) expect((await guest.send(newCommand())).status).toBe(200);
      expect(await server.stop()).toBe(0);
      expect(server.printed.err).toContain('Spans could not be sent');
    };
    await Promise.all([collector.url, `http://127.0.0.1:${await reservePort()}`].map(run));
  });

  describe('in a cluster', () => {
    const urls = useClusterServices();

    it('cross NATS to the leader', async () => {
      const node = (name) =>
        serve(
          inJson({ TICKBOOK_DATABASE: urls.database, TICKBOOK_NATS: urls.nats, OTEL_SERVICE_NAME: name }),
        );
      const [leader, other] = [await node('leader'), await node('other')];
      const [byHttp, bySocket, onLeader] = [newCommand(), newCommand(), newCommand()];
      const guest = await other.guest();
      await guest.request('POST', '/commands', byHttp, { traceparent });
      await sendOnSocket(await guest.socket(), bySocket);
      await (await leader.guest()).send(onLeader);
      await other.stop();
      await leader.stop();

      const pathOf = (command) =>
        chainOf(command).map(({ name, resource }) => `${resource['service.name']}: ${name}`);
      const rest = ['leader: execute', 'leader: commit'];
      expect(pathOf(byHttp)).toEqual([`other: ${REQUEST}`, 'other: send to leader', ...rest]);
      expect(pathOf(bySocket)).toEqual(['other: socket command', 'other: send to leader', ...rest]);
      expect(pathOf(onLeader)).toEqual([`leader: ${REQUEST}`, 'leader: send to leader', ...rest]);
      expect(chainOf(byHttp)[0].traceId).toBe(TRACE);
    });
  });
});
