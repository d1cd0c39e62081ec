import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { MARKET } from '../../exchange/testing/test-exchange';
import { orSkip } from '../../testing/or-skip';
import { UserError } from '../platform/user-error';
import { useServerProcesses } from '../testing/server-process';
import { useTempFolders } from '../testing/temp-folder';
import { NatsBus } from './bus';
import { connectNats } from './connect-nats';
import { makeCertificates } from './testing/certificates';
import { useNats } from './testing/use-nats';
import { useClusterServices } from './testing/use-services';

const PASSWORD = 'hunter2 @:/,#%é';
const LOGIN = `desk:${encodeURIComponent(PASSWORD)}`;
const withPassword = (password) => `authorization { user: desk, password: "${password}", timeout: 30 }\n`;

describe('Connecting to NATS', () => {
  const startNats = useNats();
  const tempFolder = useTempFolders();
  const certificatesFor = (names) => orSkip(() => makeCertificates(tempFolder(), names));

  async function expectConnection(urls) {
    const nats = await connectNats(urls);
    await expectAsync(nats.flush()).toBeResolved();
    await nats.close();
  }

  async function expectRefusal(urls, cause) {
    const error = await connectNats(urls).then(
      (nats) => nats.close(),
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(UserError);
    expect(error.message).toMatch(cause);
    expect(error.stack).not.toContain('hunter');
  }

  it('takes a user and password from the URL, and says when they are refused', async () => {
    const { port } = await startNats(withPassword(PASSWORD));
    await expectConnection(`nats://${LOGIN}@127.0.0.1:${port}`);
    await expectConnection(`nats://127.0.0.1:${port}, nats://${LOGIN}@127.0.0.1:${port}`);
    for (const login of ['desk:hunter3@', 'hunter3@', ''])
      await expectRefusal(`nats://${login}127.0.0.1:${port}`, /refused the user, password or token/);
  });

  it('takes a token in place of the user', async () => {
    const { port } = await startNats('authorization { token: hunter2, timeout: 30 }');
    await expectConnection(`nats://hunter2@127.0.0.1:${port}`);
  });

  it('does not repeat a URL that it cannot read', async () => {
    for (const url of [
      'desk:hunter2@127.0.0.1',
      'nats://desk:hunter/2@127.0.0.1',
      'nats://127.0.0.1:1/hunter@127.0.0.1',
    ])
      await expectRefusal(url, /must look like nats:\/\/HOST:PORT/);
  });

  it('logs a password that is refused later, and goes on when it is taken again', async () => {
    const lines = [];
    const logged = async (text) => {
      while (!lines.some((line) => line.includes(text))) await sleep(20);
    };
    const nats = await startNats(withPassword(PASSWORD));
    const log = pino({ level: 'debug' }, { write: (line) => lines.push(line) });
    const bus = await NatsBus.open(`nats://${LOGIN}@127.0.0.1:${nats.port}`, 'test', log);
    for (const [password, line] of [
      ['changed', 'refused the user'],
      [PASSWORD, 'NATS is back'],
    ]) {
      await nats.kill();
      await startNats(withPassword(password), nats);
      await logged(line);
    }
    expect([bus.downMs, bus.disconnects]).toEqual([0, 1]);
    expect(lines.join()).not.toContain('hunter');
    await bus.close();
  });

  it('refuses a certificate from an unknown CA', async () => {
    const { port } = await startNats(certificatesFor('IP:127.0.0.1').natsConfig + withPassword(PASSWORD));
    for (const scheme of ['tls', 'nats'])
      await expectRefusal(`${scheme}://${LOGIN}@127.0.0.1:${port}`, /not trusted.*NODE_EXTRA_CA_CERTS/);
  });

  it('never falls back to plain text if any URL asks for TLS', async () => {
    const { port } = await startNats(withPassword(PASSWORD));
    const address = `${LOGIN}@127.0.0.1:${port}`;
    for (const urls of [`tls://${address}`, `nats://${address},tls://${address}`])
      await expectRefusal(urls, /asks for TLS, and the server does not offer it/);
  });

  describe('with a private CA', () => {
    const urls = useClusterServices();
    const serve = useServerProcesses();

    async function nodeStarter(names) {
      const { ca, natsConfig } = certificatesFor(names);
      const { port } = await startNats(natsConfig + withPassword(PASSWORD));
      return (login = LOGIN) =>
        serve({
          TICKBOOK_DATABASE: urls.database,
          TICKBOOK_NATS: `tls://${login}@127.0.0.1:${port}`,
          TICKBOOK_LOG_LEVEL: 'debug',
          NODE_EXTRA_CA_CERTS: ca,
        });
    }

    it('runs a cluster over TLS and a password, and exits with the cause at a wrong one', async () => {
      const node = await nodeStarter('IP:127.0.0.1');
      const [first, second, refusal] = await Promise.all([
        node(),
        node(),
        node('desk:hunter3').catch(String),
      ]);
      const book = await first.socket(`?channels=book:${MARKET}`);
      await book.next();
      await (await second.guest()).place('buy', '100', '1');
      expect((await book.next(({ data }) => data?.bids.length)).data.bids).toEqual([['100', '1']]);
      expect(refusal).toMatch(
        /exited with 1: tickbook: Cannot connect to NATS: it refused the user, password/,
      );
      expect(refusal + JSON.stringify([first.printed, second.printed])).not.toContain('hunter');
    });

    it("refuses that CA's certificate for another host", async () => {
      const node = await nodeStarter('DNS:elsewhere.test');
      await expectAsync(node()).toBeRejectedWithError(/Cannot connect to NATS: Hostname\/IP does not match/);
    });
  });
});
