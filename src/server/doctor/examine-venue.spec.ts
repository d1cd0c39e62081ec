import { LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import { useProxies } from '../venues/testing/mock-proxy';
import { isSubscribed, until, useVenues } from '../venues/testing/test-venue';
import { examineVenue } from './examine-venue';
import { formatReport } from './report';

const BRIEF = { watchMs: 1, patienceMs: 60_000 };
const LONG = { watchMs: 60_000, patienceMs: 60_000 };

/** The verdict, the cause and the steps that failed. */
const outline = ({ verdict, cause, steps }) =>
  [verdict, cause, ...steps.filter(({ ok }) => !ok).map(({ name }) => name)].filter(Boolean).join(' ');

describe('Examining a venue', () => {
  const start = useVenues();
  const startProxy = useProxies();

  /** Resolves once the book is live, so that a fault can follow. */
  async function whileWatching(id, times, options) {
    const { mock, venue } = await start(id, options);
    const tap = venue.tap.bind(venue);
    let live = false;
    venue.tap = (instruments, input, listener) =>
      tap(instruments, input, (event) => ((live ||= event.kind === 'snapshot'), listener(event)));
    const report = examineVenue(venue, times);
    await until(() => live && isSubscribed(mock, 'BTC'));
    return { mock, report };
  }

  for (const id of LIVE_VENUE_IDS) {
    it(`passes a sound ${id}, and leaves no connection`, async () => {
      const { mock, venue } = await start(id);
      const beat = setInterval(() => mock.change('BTC', { bids: '99:1' }), 5);
      const report = await examineVenue(venue, BRIEF).finally(() => clearInterval(beat));
      expect([outline(report), report.market]).toEqual(['ok', `${id}:BTC-${mock.quote}`]);
      expect(report.steps.map(({ detail }) => detail)).toEqual([
        '2 listed',
        jasmine.stringMatching(/^10 of 1m/),
        'open 100, high 120, low 80, volume 5000',
        jasmine.stringMatching(/^bid 100, ask 101; .* checks passed [1-9]/),
      ]);
      await until(() => mock.clients.size === 0);
    });

    it(`fails ${id} on a lost message, though the book would recover`, async () => {
      const { mock, report } = await whileWatching(id, LONG);
      mock.lose(() => mock.change('BTC', { bids: '99:5' }));
      mock.change('BTC', { bids: '98:6' });
      expect(outline(await report)).toBe('failed check_failed book');
    });
  }

  for (const [status, cause] of [
    [451, 'region_blocked'],
    [403, 'firewall'],
    [429, 'rate_limited'],
    [418, 'rate_limited'],
    [503, 'venue_down'],
    [404, 'request_refused'],
  ]) {
    it(`takes HTTP ${status} for ${cause}, from REST or from the socket, and does not ask again`, async () => {
      const [rest, socket] = [await start('binance'), await start('binance')];
      rest.mock.restFault = socket.mock.socketFault = { status };
      expect(outline(await examineVenue(rest.venue, BRIEF))).toBe(`failed ${cause} instruments`);
      expect(outline(await examineVenue(socket.venue, BRIEF))).toBe(`failed ${cause} book`);
      expect([rest.mock.requests.length, socket.mock.handshakes]).toEqual([1, 1]);
    });
  }

  it('tells a closed port, a failed TLS handshake and a sign-in page apart', async () => {
    const [closed, portal] = [await start('kraken'), await start('kraken')];
    const restUrl = portal.mock.config.restUrl.replace('http', 'https');
    const secure = await start('kraken', { settings: { restUrl } });
    await closed.mock.close();
    portal.mock.restFault = { status: 200, body: '<html>Sign in</html>' };
    const reports = await Promise.all(
      [closed, secure, portal].map(({ venue }) => examineVenue(venue, BRIEF)),
    );
    expect(reports.map(({ cause }) => cause)).toEqual(['connection_refused', 'tls', 'bad_reply']);
  });

  it('names the proxy that refuses, and not its password', async () => {
    const proxy = Object.assign(await startProxy(), { fault: 407 });
    const { venue } = await start('kraken', { environment: { HTTP_PROXY: `me:secret@${proxy.host}` } });
    const report = await examineVenue(venue, BRIEF);
    expect([report.cause, report.rest.route]).toEqual([
      'proxy',
      `proxy http://${proxy.host} (HTTP_PROXY, with credentials)`,
    ]);
    expect(JSON.stringify(report)).not.toMatch(new RegExp(`secret|${btoa('me:secret')}`));
  });

  it('passes a quiet Binance market on the reply to a probe', async () => {
    const { mock, venue } = await start('binance', {
      limits: { silenceMs: 1200 },
      timings: { noFramesMs: 1200 },
    });
    const report = await examineVenue(venue, BRIEF);
    expect([outline(report), ...report.warnings.map(({ kind }) => kind)]).toEqual(['ok', 'no_updates']);
    expect(mock.messages.at(-1).method).toBe('LIST_SUBSCRIPTIONS');
  });

  /** Binance's socket answers but brings no diff. `onSecondReading` stands in for REST's second update id. */
  async function examineStillBook(times, onSecondReading) {
    const { mock, venue } = await start('binance');
    const updateId = venue.updateId.bind(venue);
    let readings = 0;
    venue.updateId = (instrument) =>
      ++readings === 2 ? onSecondReading(mock, () => updateId(instrument)) : updateId(instrument);
    const beat = setInterval(() => mock.broadcast({ result: null, id: 1 }), 5);
    return examineVenue(venue, times).finally(() => clearInterval(beat));
  }

  it("fails a Binance stream that sends no diff while the venue's book moves on", async () => {
    const report = await examineStillBook({ ...BRIEF, lateDiffMs: 1 }, (mock, read) => {
      mock.lose(() => mock.change('BTC', { bids: '99:5' }));
      return read();
    });
    expect(outline(report)).toBe('failed silence book');
    expect(report.reason).toContain('from update 1000 to 1001');
  });

  it('waits for a diff that REST was ahead of', async () => {
    const report = await examineStillBook({ ...BRIEF, lateDiffMs: 60_000 }, async (mock, read) => {
      const id = (await read()) + 1;
      mock.change('BTC', { bids: '99:5' });
      return id;
    });
    expect([outline(report), report.warnings]).toEqual(['ok', undefined]);
  });

  it('only warns of a still book if REST cannot say whether it moved', async () => {
    const report = await examineStillBook(BRIEF, () => Promise.reject(new Error('Down.')));
    expect([outline(report), report.warnings[0].kind]).toEqual(['ok', 'no_updates']);
  });

  for (const id of ['kraken', 'coinbase']) {
    it(`warns of an empty book and no candles on ${id}, beside the verdict`, async () => {
      const { mock, venue } = await start(id);
      Object.assign(mock.markets.get('BTC'), { bids: new Map(), asks: new Map(), pastTrades: [] });
      const report = await examineVenue(venue, BRIEF);
      expect(report.warnings.map(({ kind }) => kind)).toEqual(['empty_book', 'no_candles']);
      const text = formatReport({ venues: [report] });
      expect(text).toContain(`${id}: OK, with 2 warnings`);
      expect(text).toMatch(/warning +The book of .* has no bid.*\n +remedy +Trading/);
    });
  }

  it('does not pass a connection that died after its snapshot, however briefly it watches', async () => {
    const { mock, venue } = await start('binance', { limits: { silenceMs: 300 } });
    mock.greet = (client) => (client.muted = true);
    expect(outline(await examineVenue(venue, BRIEF))).toBe('failed silence book');
  });

  it('gives up on a socket that talks but brings no book', async () => {
    const { mock, venue } = await start('kraken');
    await venue.instruments();
    mock.hear = (client) => client.topics.set('heartbeats');
    const { cause, reason } = await examineVenue(venue, { ...BRIEF, patienceMs: 100 });
    expect([cause, reason]).toEqual(['silence', 'Kraken sent no book in 0.1 seconds.']);
  });

  it('gives up on a step that does not end', async () => {
    const { venue } = await start('kraken');
    spyOn(venue, 'instruments').and.returnValue(new Promise(() => undefined));
    expect(outline(await examineVenue(venue, { ...BRIEF, patienceMs: 1 }))).toBe(
      'failed timeout instruments',
    );
  });
});
