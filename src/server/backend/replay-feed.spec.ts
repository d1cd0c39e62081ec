import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { replayTimeAt, toServerDeadline } from '../../domain/replay-clock';
import { bookCsv } from '../../venues/recording/tardis/testing/csv';
import { inChunks, play } from '../../venues/testing/recordings';
import { useTempFolders } from '../testing/temp-folder';
import { outcome, useServers, withToken } from '../testing/test-server';

/** The last row is an hour away, so the book stays live. */
const bookOf = (symbol, ...rows) =>
  bookCsv(
    ['1 true bid 100 1', '1 true ask 103 9', ...rows, '3600000 false bid 1 1'].map(
      (row) => `${row} ${symbol}`,
    ),
  );

describe('A Tardis file replayed on the server', () => {
  const tempFolder = useTempFolders();
  const start = useServers();

  function saved(content) {
    const path = join(tempFolder(), 'file.csv');
    writeFileSync(path, content);
    return path;
  }

  it('says what is in doubt in its log, its market and its book, and in a recording of it', async () => {
    const logged = [];
    const server = await start({
      replay: saved(bookOf('@162', '1 true bid 104 1')),
      replayTrades: saved(''),
      speed: 1,
      log: pino({ level: 'warn' }, { write: (line) => logged.push(JSON.parse(line).msg) }),
    });
    expect(logged.join()).toMatch(/file\.csv is empty.*The pair is a guess/);
    const caveats = jasmine.objectContaining({ pairGuessed: true, tradesMissing: true });
    expect(await server.get('/markets/replay:@162-USD')).toEqual(caveats);
    const socket = await server.socket('?channels=book:replay:@162-USD');
    expect((await socket.next(({ data }) => data?.status === 'live')).data.integrity.repairs).toBe(1);

    const response = await fetch(`${server.url}/api/v1/markets/replay:@162-USD/recording`);
    const [text] = await Promise.all([response.text(), server.close()]);
    expect(JSON.parse(text.split('\n')[0]).instruments).toEqual([caveats]);
    expect((await play(inChunks(text))).events[0].integrity.repairs).toBe(1);
  });

  it('tells the recording’s time in its ticker, its orders and its fills, through a silence', async () => {
    const server = await start({ replay: saved(bookOf('ABCUSDT')), speed: 10 });
    const trader = await server.guest();
    const market = 'replay:ABC-USDT';
    const socket = await trader.socket('?channels=account,tickers');
    const clockIn = ({ data }) => data?.tickers?.find((each) => each.market === market)?.replayClock;
    const clock = clockIn(await socket.next(clockIn));
    expect(clock.speed).toBe(10);
    expect(clock.time).toBeLessThan(clock.at - 86_400_000);
    const near = (time, serverTime) => Math.abs(time - replayTimeAt(clock, serverTime)) <= 1000;

    const goodTill = new Date(toServerDeadline(clock, clock.time + 1_800_000)).toISOString();
    await trader.place('buy', '90', '1', { market, goodTill });
    await trader.place('buy', '103', '2', { market });
    const [fill] = (await socket.next(({ data }) => data?.fills?.length)).data.fills;
    const [resting] = (await trader.get('/orders?status=open')).orders;
    expect(resting.goodTill - clock.at).toBe(180_000);
    expect([
      near(resting.replayTime, resting.createdAt),
      near(resting.replayGoodTill, resting.goodTill),
      near(fill.replayTime, fill.time),
    ]).toEqual([true, true, true]);
  });

  it('settles a position once the recording is over, at a time that stands still', async () => {
    const replay = saved(bookOf('ABCUSDT'));
    const before = await start({ replay, speed: 1 });
    const trader = await before.guest();
    const market = 'replay:ABC-USDT';
    const account = await trader.socket(`?channels=account,book:${market}`);
    await account.next(({ data }) => data?.status === 'live');
    await trader.place('buy', '103', '2', { market });
    await account.next(({ data }) => data?.fills?.length);
    await before.close();

    const after = withToken(await start({ replay, speed: Infinity, data: before.data }), trader.token);
    const over = ({ data }) => data?.tickers?.find((each) => each.settlementPrice);
    const { settlementPrice, replayClock } = over(await (await after.socket('?channels=tickers')).next(over));
    expect([settlementPrice, replayClock.speed]).toEqual(['101.5', 0]);
    expect(await outcome(after.send({ type: 'flatten', market }))).toBe('200');
    expect((await after.get('/fills')).fills[0]).toEqual(
      jasmine.objectContaining({ side: 'sell', size: '2', price: '101.5', replayTime: replayClock.time }),
    );
  });

  it('leaves what was traded under another id to be cancelled or reset', async () => {
    const before = await start({ replay: saved(bookOf('OLDUSDT')), speed: 1 });
    const trader = await before.guest();
    const market = 'replay:OLD-USDT';
    const account = await trader.socket('?channels=account,book:replay:OLD-USDT');
    await account.next(({ data }) => data?.status === 'live');
    await trader.place('buy', '90', '1', { market });
    await trader.place('buy', '103', '2', { market });
    await account.next(({ data }) => data?.fills?.length);
    await before.close();

    const after = withToken(
      await start({ replay: saved(bookOf('NEWUSDT')), speed: 1, data: before.data }),
      trader.token,
    );
    expect((await after.get('/account')).positions).toEqual([
      jasmine.objectContaining({ market, size: '2' }),
    ]);
    const { orders } = await after.get('/orders?status=open');
    expect(await outcome(after.send({ type: 'cancel', orderId: orders[0].id }))).toBe('200');
    expect(await outcome(after.send({ type: 'flatten', market }))).toBe('404 unknown_market');
    expect(await outcome(after.send({ type: 'resetAccount' }))).toBe('200');
    expect((await after.get('/account')).positions).toEqual([]);
  });
});
