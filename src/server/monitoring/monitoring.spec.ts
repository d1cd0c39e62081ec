import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { pino } from 'pino';
import { MARKET, placing } from '../../exchange/testing/test-exchange';
import { useServers } from '../testing/test-server';

describe('Monitoring', () => {
  const start = useServers();
  const scrape = async (url, headers = {}) => (await fetch(`${url}/metrics`, { headers })).text();
  const valueOf = (text, name) =>
    Number(
      text
        .split('\n')
        .find((line) => line.startsWith(`tickbook_${name} `))
        ?.split(' ')[1],
    );

  it('counts commands, duplicates, commits, frames and what browsers report', async () => {
    const server = await start();
    const guest = await server.guest();
    const first = await guest.socket(`?channels=book:${MARKET}`);
    const { epoch, seq } = await first.next();
    const command = { id: randomUUID(), ...placing('buy', '100', '1') };
    for (const body of [command, command, placing('buy', '99', '1'), placing('buy', '0', '1')])
      await guest.send(body);
    await (await guest.socket(`?channels=book:${MARKET}&resume=${epoch}.${seq}`)).next();
    await server.request('POST', '/reports', { events: [{ kind: 'lag', ms: 20 }, { kind: 'reconnect' }] });

    const text = await scrape(server.url);
    const expected = {
      'commands_total{outcome="accepted"}': 2,
      'commands_total{outcome="invalid_price"}': 1,
      command_duplicates_total: 1,
      commit_duration_seconds_count: 3,
      updates_sent_total: 4,
      updates_merged_total: 1,
      updates_dropped_total: 0,
      streams: 2,
      streams_opened_total: 2,
      stream_reconnects_total: 1,
      'limit{name="pendingCommands"}': 10_000,
      command_queue_depth: 0,
      browser_lag_seconds_sum: 0.02,
      'browser_events_total{kind="reconnect"}': 1,
    };
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, valueOf(text, name)]))).toEqual(
      expected,
    );
  });

  it('has every metric in the manual', async () => {
    const names = [...(await scrape((await start()).url)).matchAll(/^# TYPE tickbook_(\w+)/gm)].map(
      ([, name]) => name,
    );
    const manual = readFileSync('docs/monitoring.md', 'utf8');
    expect(names.length).toBeGreaterThan(10);
    expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });

  it('keeps metrics from whoever comes through a proxy or lacks the token', async () => {
    const token = 'a-long-enough-token';
    const [open, guarded] = [await start(), await start({ config: { metrics: { token } } })];
    expect(await scrape(open.url, { 'x-forwarded-for': '203.0.113.9' })).toContain('Metrics are private');
    expect(await scrape(guarded.url)).toContain('Metrics are private');
    expect(await scrape(guarded.url, { authorization: `Bearer ${token}` })).toContain('tickbook_ready 1');
  });

  it("logs one id from the click to the fill, a browser's text as text, and no secret", async () => {
    const lines = [];
    const server = await start({ log: pino({ level: 'debug' }, { write: (line) => lines.push(line) }) });
    const [maker, taker] = [await server.guest(), await server.guest()];
    const { commandId } = await maker.place('sell', '100', '1');
    await maker.request('POST', '/reports', {
      events: [
        { kind: 'command', commandId, ms: 12 },
        { kind: 'error', message: 'a\n{"level":60}' },
      ],
    });
    await taker.place('buy', '100', '1');

    const entries = lines.map((line) => JSON.parse(line));
    expect(entries.filter((entry) => entry.commandId === commandId).map(({ msg }) => msg)).toEqual([
      'Command stored',
      'A browser had its answer',
      'Fill stored',
    ]);
    expect(entries.find(({ browser }) => browser).browser).toBe('a\n{"level":60}');
    expect(lines.join()).not.toContain(maker.token);
  });
});
