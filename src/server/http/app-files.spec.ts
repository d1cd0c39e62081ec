import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compressFiles } from '../../../scripts/lib/finish-app.js';
import { useTempFolders } from '../testing/temp-folder';
import { apiClient, useServers } from '../testing/test-server';
import { toBasePath, withoutBasePath } from './base-path';

const SCRIPT = 'console.log("desk");'.repeat(100);
const page = (script) => `<head><base href="/"></head><tb-root></tb-root><script src="${script}"></script>`;
const text = async (url) => (await fetch(url)).text();

describe('the built app', () => {
  const tempFolder = useTempFolders();
  const start = useServers();

  async function serve(options = {}) {
    const app = tempFolder();
    writeFileSync(join(app, 'index.html'), page('main-E4HTKGAA.js'));
    writeFileSync(join(app, 'main-E4HTKGAA.js'), SCRIPT);
    writeFileSync(join(app, 'favicon.svg'), '<svg/>');
    await compressFiles(app);
    return { app, ...(await start({ app, ...options })) };
  }

  it('is sent in the best encoding that the client takes, and kept for a year', async () => {
    const { url } = await serve();
    for (const [accepted, sent] of [
      ['gzip, deflate, br, zstd', 'br'],
      ['gzip, deflate', 'gzip'],
      ['identity', null],
    ]) {
      const reply = await fetch(`${url}/main-E4HTKGAA.js`, { headers: { 'accept-encoding': accepted } });
      expect(reply.headers.get('content-encoding')).withContext(accepted).toBe(sent);
      expect(reply.headers.get('content-type')).toContain('javascript');
      expect(reply.headers.get('cache-control')).toBe('public, max-age=31536000, immutable');
      expect(reply.headers.get('vary')).toBe('accept-encoding');
      expect(await reply.text()).toBe(SCRIPT);
    }
  });

  it('lets no cache keep the page, a file with no hash, or the news that a file is missing', async () => {
    const { url } = await serve();
    const caching = async (path) => {
      const { status, headers } = await fetch(url + path);
      return `${status} ${headers.get('cache-control')}`;
    };
    for (const path of ['/', '/index.html', '/trade/sim:BTC-USD'])
      expect(await caching(path)).toBe('200 no-store');
    expect(await caching('/favicon.svg')).toBe('200 no-cache');
    expect(await caching('/chunk-AAAAAAAA.js')).toBe('404 no-store');
  });

  it('has one build id in the page and in /info, which changes with its files', async () => {
    const { app, url, get } = await serve();
    const { build } = await get('/info');
    expect(await text(url)).toContain(`<meta name="tickbook-build" content="${build}">`);

    writeFileSync(join(app, 'index.html'), page('main-BBBBBBBB.js'));
    const { build: next } = await get('/info');
    expect(next).not.toBe(build);
    expect(await text(url)).toContain(`content="${next}"`);
  });

  for (const [proxy, prefix] of [
    ['keeps', '/team/desk'],
    ['strips', ''],
  ]) {
    it(`works under a prefix that the proxy ${proxy}`, async () => {
      const url = (await serve({ basePath: '/team/desk' })).url + prefix;
      for (const path of ['', '/', '?transport=sse', '/trade/sim:BTC-USD'])
        expect(await text(url + path)).toContain('<base href="/team/desk/">');
      expect(await text(`${url}/main-E4HTKGAA.js`)).toBe(SCRIPT);
      expect((await fetch(`${url}/chunk-AAAAAAAA.js`)).status).toBe(404);
      expect(await text(`${url}/readyz`)).toContain('ready');

      const client = apiClient(url);
      for (const open of [client.socket, client.events]) {
        const stream = await open('?channels=book:sim:BTC-USD');
        expect((await stream.next(({ channel }) => channel)).type).toBe('snapshot');
        stream.close();
      }

      const cookie = (await client.request('POST', '/sessions', {})).headers.get('set-cookie');
      expect(cookie).toContain('Path=/team/desk;');
      const left = await apiClient(url, { cookie: cookie.split(';')[0] }).request(
        'DELETE',
        '/sessions/current',
      );
      expect(left.headers.get('set-cookie')).toContain('Path=/team/desk;');
    });
  }
});

describe('a base path', () => {
  it('may be written with or without its slashes', () => {
    expect(['/desk', 'desk', '/desk/', '/a/v1.2/', '/', ''].map(toBasePath)).toEqual([
      '/desk',
      '/desk',
      '/desk',
      '/a/v1.2',
      '',
      '',
    ]);
  });

  it('is refused if it would need escaping, or is not a plain path', () => {
    for (const text of ['/a b', '/a"b', '/a;b', '/a?b', '/$&', '/a/../b', '//host', 'https://host/desk'])
      expect(() => toBasePath(text)).toThrowError(/a path such as \/desk/);
  });

  it("is refused if it starts with one of the server's own paths", () => {
    expect(() => toBasePath('/api/desk')).toThrowError(/cannot start with \/api/);
  });

  it('is taken off a URL only once, and only as a whole', () => {
    expect(withoutBasePath('/desk/desk/a', '/desk')).toBe('/desk/a');
    expect(withoutBasePath('/desktop', '/desk')).toBe('/desktop');
  });
});
