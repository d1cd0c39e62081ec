import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { API_PREFIX } from '../../protocol/frames';
import { refuse } from '../../protocol/problem';
import type { Config } from '../config/config-schema';
import { isLoopback } from '../platform/loopback';
import { clientAddress } from './client-address';
import { checkNesting } from './nesting';
import type { Rates } from './rates';
import { SECURITY_HEADERS } from './security-headers';
import { checkHost, checkOrigin } from './site-checks';
import type { WorkScheduler } from './work-scheduler';

const ENCODED_CONTROL = /%([01][\da-f]|7f|c2%[89][\da-f])/i;
/** These must answer however busy the server is. */
const PROBES = ['/healthz', '/readyz'];
/** Not counted by address, so that a neighbour cannot use up a scrape or a cancel. Commands count by account. */
const UNCOUNTED = [...PROBES, '/metrics', `${API_PREFIX}/commands`];

export interface GuardServices {
  readonly config: Config;
  /** The address that the server is bound to. */
  readonly host: string;
  readonly rates: Rates;
  readonly scheduler: WorkScheduler;
}

/** The checks that every request passes, a socket's upgrade included. */
export function screenRequest(request: IncomingMessage, { config, host }: GuardServices): void {
  const { headers, method, url = '' } = request;
  if (isLoopback(host)) checkHost(headers, config);
  if (headers.upgrade !== undefined || (method !== 'GET' && method !== 'HEAD')) checkOrigin(headers, config);
  if (ENCODED_CONTROL.test(url)) refuse('malformed', 'The URL must not contain control characters.');
}

export function addRequestGuards(app: FastifyInstance, services: GuardServices): void {
  const { config, rates, scheduler } = services;
  app.addHook('onRequest', ({ raw, routeOptions: { url = '' } }, response, done) => {
    // Set on the raw response, because streams bypass Fastify's.
    response.raw.setHeaders(SECURITY_HEADERS);
    screenRequest(raw, services);
    if (!UNCOUNTED.includes(url)) {
      const address = clientAddress(raw, config.trustProxy);
      rates.requests.take(address);
      if (url === `${API_PREFIX}/reports`) rates.reports.take(address);
    }
    done();
  });
  // Only once the body is in, or a client could choose its moment by holding back the last byte.
  app.addHook('preValidation', ({ raw, routeOptions: { url = '' } }, _response, done) => {
    if (PROBES.includes(url)) {
      done();
      return;
    }
    const address = clientAddress(raw, config.trustProxy);
    scheduler.admit(address);
    scheduler.run(address, done);
  });
  // After the wait, so that the replies before it have been counted.
  app.addHook('preValidation', ({ raw, method, body, routeOptions: { url = '' } }, _response, done) => {
    if (url.startsWith(API_PREFIX) && (method === 'GET' || method === 'HEAD'))
      rates.readBytes.check(clientAddress(raw, config.trustProxy));
    checkNesting(body, config.limits.jsonDepth);
    done();
  });
  app.addHook('onSend', ({ raw, method }, { statusCode }, payload, done) => {
    if (method !== 'POST' && statusCode === 200 && typeof payload === 'string')
      rates.readBytes.spend(clientAddress(raw, config.trustProxy), payload.length);
    done(null, payload);
  });
}
