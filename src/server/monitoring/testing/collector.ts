import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const plain = (attributes = []) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

/** Call in a `describe`. Gives each spec an OTLP/HTTP collector on loopback. With `hangs` it never answers. */
export function useCollector() {
  const collector = {
    url: '',
    hangs: false,
    requests: [],
    /** Of the requests in JSON. */
    get spans() {
      return collector.requests
        .flatMap(({ body }) => JSON.parse(body).resourceSpans)
        .flatMap(({ resource, scopeSpans }) =>
          scopeSpans
            .flatMap(({ spans }) => spans)
            .map((span) => ({
              ...span,
              attributes: plain(span.attributes),
              resource: plain(resource.attributes),
            })),
        );
    },
  };
  let server;
  beforeEach(async () => {
    server = createServer(async (request, response) => {
      const body = await buffer(request).catch(() => undefined);
      if (body) collector.requests.push({ url: request.url, headers: request.headers, body });
      if (!collector.hangs) response.end();
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    Object.assign(collector, {
      url: `http://127.0.0.1:${server.address().port}`,
      hangs: false,
      requests: [],
    });
  });
  afterEach(() => server.close().closeAllConnections());
  return collector;
}
