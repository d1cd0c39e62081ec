import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { useServers } from '../testing/test-server';

describe('The example bot', () => {
  const start = useServers();

  it('quotes both sides, reports its fill and leaves no order behind', async () => {
    const server = await start();
    const [bot, other] = [await server.guest(), await server.guest()];
    await other.place('buy', '99', '1');
    await other.place('sell', '101', '1');
    const account = await bot.socket('?channels=account');
    const running = promisify(execFile)(
      process.execPath,
      ['examples/bot.js', '--url', server.url, '--fills', '1'],
      {
        env: { TICKBOOK_TOKEN: bot.token },
        timeout: jasmine.DEFAULT_TIMEOUT_INTERVAL,
      },
    );

    await account.next((frame) => frame.data?.orders.some(({ side }) => side === 'sell'));
    await (await server.guest()).place('sell', '99', '1.01');

    expect((await running).stdout).toBe('Fill 1: buy 0.01 at 99\n');
    expect((await bot.get('/orders?status=open')).orders).toEqual([]);
  });
});
