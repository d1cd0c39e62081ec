import { pino } from 'pino';
import { outcome, useServers } from '../testing/test-server';
import { venuesConfig } from '../venues/testing/mocks';
import { useMocks } from '../venues/testing/test-venue';

describe("A venue's symbols", () => {
  const mockOf = useMocks();
  const start = useServers();

  async function startListing(venue, ...bases) {
    const mock = await mockOf(venue);
    for (const base of bases) mock.list(base);
    const logged = [];
    const log = pino({ level: 'warn' }, { write: (line) => logged.push(JSON.parse(line)) });
    const server = await start({ offline: false, log, config: { venues: venuesConfig({ [venue]: mock }) } });
    return { server, logged };
  }

  for (const [venue, base, market] of [
    ['binance', '币安人生', 'binance:币安人生-USDT'],
    ['kraken', 'A+B & 5%#?', 'kraken:A+B & 5%#?-USD'],
    ['coinbase', '🐸,É', 'coinbase:🐸_É-USD'],
  ]) {
    it(`pass through search, routes, streams and orders as ${market}`, async () => {
      const { server } = await startListing(venue, base);
      const id = encodeURIComponent(market);
      const { markets } = await server.get(`/markets?search=${encodeURIComponent(base)}`);
      expect(markets).toEqual([jasmine.objectContaining({ id: market, base })]);
      for (const stream of [
        await server.socket(`?channels=book:${id}`),
        await server.events(`?channels=book:${id}`),
      ]) {
        expect((await stream.next(({ data }) => data?.status === 'live')).channel).toBe(`book:${market}`);
      }
      expect((await server.get(`/markets/${id}/book`)).bids).toEqual([['100', '1']]);
      expect((await server.get(`/markets/${id}/candles?limit=2`)).candles.length).toBe(2);
      const trader = await server.guest();
      await trader.place('buy', '90', '1', { market });
      expect((await trader.get(`/orders?market=${id}`)).orders).toEqual([
        jasmine.objectContaining({ market }),
      ]);
    });
  }

  it("name a recording's file in any script", async () => {
    const { server } = await startListing('binance', '币');
    const response = await fetch(`${server.url}/api/v1/markets/binance:币-USDT/recording`);
    await response.body.cancel();
    expect(response.headers.get('content-disposition')).toMatch(
      /^attachment; filename="binance---USDT-\w+\.jsonl"; filename\*=UTF-8''binance-%E5%B8%81-USDT-\w+\.jsonl$/,
    );
  });

  it('are never left out in silence', async () => {
    const { server, logged } = await startListing('binance', 'ODD\u202e', 'A_B', 'A,B');
    const reasons = [
      'The listing "ODD\\u{202E}USDT" is left out: the symbol "ODD\\u{202E}USDT" has a control, invisible or direction-changing character.',
      'The listing "A,BUSDT" is left out: "A_BUSDT" has the same market id.',
    ];
    expect(await server.get('/markets?search=odd')).toEqual({
      markets: [],
      unavailable: [],
      leftOut: [{ venue: 'binance', reason: reasons[0] }],
    });
    expect((await server.get('/markets?search=btc')).leftOut).toBeUndefined();
    expect(await server.get('/markets/binance:ODD-USDT')).toEqual(
      jasmine.objectContaining({ code: 'unknown_market', detail: reasons[0] }),
    );
    expect(logged).toContain(jasmine.objectContaining({ venue: 'binance', count: 2, reasons }));
  });

  it('are refused from a client if they hold control or direction-changing characters', async () => {
    const trader = await (await start()).guest();
    for (const market of ['sim:\u202eBTC-USD', 'sim:BTC\n-USD']) {
      const id = encodeURIComponent(market);
      for (const path of [
        `/markets/${id}`,
        `/markets/${id}/recording`,
        `/stream?channels=book:${id}`,
        `/fills?market=${id}`,
      ]) {
        expect((await trader.get(path)).detail).toMatch(
          /must not contain (control|direction-changing) characters/,
        );
      }
      expect(await outcome(trader.send({ type: 'flatten', market }))).toBe('400 malformed');
    }
  });
});
