import { randomUUID } from 'node:crypto';
import { type APIRequestContext, expect } from '@playwright/test';
import { API_PREFIX } from '../../src/protocol/frames';

export const MARKET = 'sim:BTC-USD';

/** One account's use of the HTTP API: to set a scene, or to ask the server what really happened. */
export class Api {
  /** `request` holds the account's cookie, so a page's own `request` acts as that page's user. */
  constructor(
    private readonly request: APIRequestContext,
    private readonly origin: string,
  ) {}

  async get(path: string) {
    const response = await this.request.get(this.origin + API_PREFIX + path, { maxRetries: 1 });
    await expect(response).toBeOK();
    return response.json();
  }

  async post(path: string, data: object) {
    const response = await this.request.post(this.origin + API_PREFIX + path, { data, maxRetries: 1 });
    await expect(response).toBeOK();
    return response.json();
  }

  /** Places a limit order on the default market, unless `fields` says otherwise. */
  async place(side: 'buy' | 'sell', size: string, price: string, fields = {}) {
    const command = {
      id: randomUUID(),
      type: 'place',
      market: MARKET,
      orderType: 'limit',
      side,
      size,
      price,
    };
    return (await this.post('/commands', { ...command, ...fields })).order;
  }

  /** Every order of the account, open or not, oldest first, as "buy 0.5 at 100: working". */
  async orders() {
    const { orders } = await this.get('/orders');
    return orders.reverse().map(({ side, size, price, status }) => `${side} ${size} at ${price}: ${status}`);
  }
}
