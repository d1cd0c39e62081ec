import * as z from 'zod';
import { API_PREFIX } from '../../protocol/frames';
import { PROBLEM_STATUS } from '../../protocol/problem';
import { SESSION_COOKIE } from '../identity/sessions';
import { VERSION } from '../platform/installation';
import type { ApiRoute } from './route';

/** A route that does not answer with one JSON value gives its media type in place of a schema. */
export type DescribedRoute = Omit<ApiRoute, 'handle' | 'reply'> & { readonly reply: z.ZodType | string };

const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  code: z.enum(Object.keys(PROBLEM_STATUS)),
  detail: z.string(),
  retryAfter: z.number().optional(),
});

/** An OpenAPI 3.1 description, made from the schemas that the routes themselves use. */
export function describeApi(routes: readonly DescribedRoute[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    (paths[API_PREFIX + route.path.replace(':id', '{id}')] ??= {})[route.method.toLowerCase()] =
      describeRoute(route);
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Tickbook',
      version: VERSION,
      description: 'A practice exchange. It moves no real money.',
    },
    servers: [{ url: '../..' }],
    paths,
    components: {
      schemas: { Problem: jsonSchema(problemSchema, 'output') },
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        cookie: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
      },
    },
  };
}

function describeRoute({ path, summary, query, body, reply, private: isPrivate }: DescribedRoute): object {
  const { properties = {}, required = [] } = query ? jsonSchema(query, 'input') : {};
  const parameters = [
    ...(path.includes(':id') ? [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }] : []),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema,
    })),
  ];
  const content =
    typeof reply === 'string'
      ? { [reply]: {} }
      : { 'application/json': { schema: jsonSchema(reply, 'output') } };
  return {
    summary,
    parameters,
    security: isPrivate ? [{ bearer: [] }, { cookie: [] }] : [],
    ...(body && {
      requestBody: { required: true, content: { 'application/json': { schema: jsonSchema(body, 'input') } } },
    }),
    responses: {
      200: { description: summary, content },
      default: {
        description: 'A problem',
        content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
      },
    },
  };
}

function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.BaseSchema {
  const { $schema, ...described } = z.toJSONSchema(schema, {
    io,
    // Later releases may add fields to a reply, so its description must not forbid them.
    override: ({ jsonSchema: part }) => {
      if (io === 'output' && part.additionalProperties === false) delete part.additionalProperties;
    },
  });
  return described;
}
