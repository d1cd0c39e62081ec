import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { API_PREFIX } from '../../protocol/frames';
import { refuse } from '../../protocol/problem';
import { isLoopback } from '../loopback';
import type { Services } from '../services';
import { clientAddress } from './client-address';
import { checkNesting } from './nesting';
import { SECURITY_HEADERS } from './security-headers';
import { checkHost, checkOrigin } from './site-checks';

const ENCODED_CONTROL = /%([01][\da-f]|7f|c2%[89][\da-f])/i;

/** The checks that every request passes, a socket's upgrade included. */
export function screenRequest(request: IncomingMessage, { config, host }: Services): void {
  const { headers, method, url = '' } = request;
  if (isLoopback(host)) checkHost(headers, config);
  if (headers.upgrade !== undefined || (method !== 'GET' && method !== 'HEAD')) checkOrigin(headers, config);
  if (ENCODED_CONTROL.test(url)) refuse('malformed', 'The URL must not contain control characters.');
}

export function addRequestGuards(app: FastifyInstance, services: Services): void {
  const { config, rates } = services;
  app.addHook('onRequest', ({ raw, method, routeOptions: { url = '' } }, response, done) => {
    // Set on the raw response, because streams bypass Fastify's.
    response.raw.setHeaders(SECURITY_HEADERS);
    screenRequest(raw, services);
    // Commands are counted by account, so that a neighbour at the same address cannot hold up a cancel.
    if (url.startsWith(API_PREFIX) && url !== `${API_PREFIX}/commands`) {
      const address = clientAddress(raw, config.trustProxy);
      rates.requests.take(address);
      if (method === 'GET' || method === 'HEAD') rates.readBytes.check(address);
      if (url === `${API_PREFIX}/reports`) rates.reports.take(address);
    }
    done();
  });
  app.addHook('preValidation', ({ body }, _response, done) => {
    checkNesting(body, config.limits.jsonDepth);
    done();
  });
  app.addHook('onSend', ({ raw, method }, { statusCode }, payload, done) => {
    if (method !== 'POST' && statusCode === 200 && typeof payload === 'string')
      rates.readBytes.spend(clientAddress(raw, config.trustProxy), payload.length);
    done(null, payload);
  });
}
