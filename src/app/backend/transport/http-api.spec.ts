import { DOCUMENT, Injector } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import { problem } from '../../../protocol/problem';
import { HttpApi } from './http-api';

describe('HttpApi', () => {
  let api;
  let fetched;
  const failureOf = (request) =>
    firstValueFrom(request).then(
      () => fail('It was accepted.'),
      (error) => error,
    );

  beforeEach(() => {
    const page = { provide: DOCUMENT, useValue: { baseURI: 'http://127.0.0.1/desk/' } };
    api = Injector.create({ providers: [HttpApi, page] }).get(HttpApi);
    fetched = spyOn(window, 'fetch').and.callFake(async () => Response.json({ markets: [] }));
  });

  it('keeps what a user typed as text, under the base path', async () => {
    await firstValueFrom(api.searchMarkets('a&b=#'));
    await firstValueFrom(api.market('sim:../?'));
    expect(fetched.calls.allArgs().map(([url]) => url)).toEqual([
      'http://127.0.0.1/desk/api/v1/markets?search=a%26b%3D%23&venues=true',
      'http://127.0.0.1/desk/api/v1/markets/sim:..%2F%3F',
    ]);
  });

  it('names the account that a command is meant for', async () => {
    await firstValueFrom(api.command('ann', { id: '1', type: 'cancelAll' }));
    const [, { headers, body }] = fetched.calls.argsFor(0);
    expect(headers['tickbook-account']).toBe('ann');
    expect(JSON.parse(body)).toEqual({ id: '1', type: 'cancelAll' });
  });

  it("fails with the server's problem", async () => {
    const refusal = problem('invalid_size', 'Too small.');
    fetched.and.resolveTo(Response.json(refusal, { status: 422 }));
    expect((await failureOf(api.info())).problem).toEqual(refusal);
  });

  it("tells a proxy's error page from the server's problem", async () => {
    fetched.and.resolveTo(
      new Response('<h1>Slow down</h1>', { status: 429, headers: { 'retry-after': '3' } }),
    );
    expect((await failureOf(api.info())).problem).toEqual(
      jasmine.objectContaining({ type: 'about:blank', status: 429, retryAfter: 3 }),
    );
  });
});
