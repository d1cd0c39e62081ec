import { Validator } from '@seriousme/openapi-schema-validator';
import { useServers } from '../testing/test-server';
import { ROUTES } from './routes';

describe('The OpenAPI description', () => {
  const start = useServers();

  it('is valid, and has every route with its schemas', async () => {
    const description = await (await start()).get('/openapi.json');
    expect(await new Validator().validate(structuredClone(description))).toEqual({ valid: true });
    for (const { method, path } of ROUTES) {
      expect(description.paths[`/api/v1${path.replace(':id', '{id}')}`][method.toLowerCase()]).toBeDefined();
    }
    const { requestBody, security } = description.paths['/api/v1/commands'].post;
    expect(
      requestBody.content['application/json'].schema.oneOf.map(({ properties }) => properties.type.const),
    ).toContain('cancelAll');
    expect(security).toContain({ bearer: [] });
  });
});
