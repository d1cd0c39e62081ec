import { useTempFolders } from '../testing/temp-folder';
import { useServers } from '../testing/test-server';
import { expectVersion1Data, installVersion1 } from './testing/version-1';

describe('A database of schema version 1', () => {
  const start = useServers();
  const tempFolder = useTempFolders();

  it('opens whole: sign-ins, balances, orders, history and command ids', async () => {
    await expectVersion1Data(await start({ data: installVersion1(tempFolder()) }));
  }, 30_000);
});
