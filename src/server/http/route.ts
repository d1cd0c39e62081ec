import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import { API_PREFIX } from '../../protocol/frames';
import { parseInput } from '../../protocol/parse';
import { plainText } from '../../protocol/primitives';
import { clientAddress } from '../guards/client-address';
import type { Caller } from '../identity/caller';
import type { Services } from './services';

export interface RouteCall<Query> extends Services {
  readonly request: FastifyRequest;
  readonly response: FastifyReply;
  readonly query: Query;
  /** The `:id` in the path, where there is one. */
  readonly id: string;
  /** What the client's limits are counted by. */
  readonly address: string;
}

/** A JSON route under the API prefix. Its schemas both validate it and describe it. */
export interface ApiRoute<Query = unknown, Reply = unknown> {
  readonly method: 'GET' | 'POST' | 'DELETE';
  readonly path: string;
  readonly summary: string;
  /** Whether the caller must have an account. */
  readonly private?: true;
  readonly query?: z.ZodType<Query>;
  /** The handler validates the body, since commands arrive by socket too. */
  readonly body?: z.ZodType;
  readonly reply: z.ZodType<Reply>;
  handle(call: RouteCall<Query>): Promise<NoInfer<Reply>>;
}

export function publicRoute<Query, Reply>(route: ApiRoute<Query, Reply>): ApiRoute {
  return route;
}

export function privateRoute<Query, Reply>(
  route: Omit<ApiRoute<Query, Reply>, 'handle'> & {
    handle(call: RouteCall<Query>, caller: Caller): Promise<NoInfer<Reply>>;
  },
): ApiRoute {
  return publicRoute<Query, Reply>({
    ...route,
    private: true,
    handle: async (call) => route.handle(call, await call.sessions.require(call.request.headers)),
  });
}

const paramsSchema = z.object({ id: plainText.default('') });

/** The `:id` in a request's path, or empty if its route has none. */
export function idOf(request: FastifyRequest): string {
  return parseInput(paramsSchema, request.params, 'path').id;
}

export function addRoutes(app: FastifyInstance, services: Services, routes: readonly ApiRoute[]): void {
  for (const route of routes) {
    app.route({
      method: route.method,
      url: API_PREFIX + route.path,
      handler: (request, response) => {
        response.header('cache-control', 'no-store');
        const query = route.query && parseInput(route.query, request.query, 'query');
        const address = clientAddress(request.raw, services.config.trustProxy);
        return route.handle({ ...services, request, response, query, address, id: idOf(request) });
      },
    });
  }
}

/** The body of a request that takes no settings. */
export const emptyBody = z.strictObject({});
