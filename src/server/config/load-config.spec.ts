import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useTempFolders } from '../testing/temp-folder';
import { loadConfig } from './load-config';

describe('The config file', () => {
  const tempFolder = useTempFolders();
  const load = (content) => {
    const path = join(tempFolder(), 'config.json');
    writeFileSync(path, content);
    return loadConfig(path);
  };

  it('keeps the defaults for what it leaves out, however it was saved', async () => {
    const text =
      '\ufeff{"fees": {"takerBps": 7.5},\r\n"markets": [{"symbol": "A-B", "tickSize": 1e-7, "lotSize": "1"}]}';
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le')]) {
      const config = await load(bytes);
      expect(config.fees).toEqual({ makerBps: '2', takerBps: '7.5' });
      expect(config.markets).toEqual([
        { symbol: 'A-B', tickSize: '0.0000001', lotSize: '1', price: '0.001', typicalSize: '100' },
      ]);
    }
  });

  it('is refused with the key and the cause', async () => {
    await expectAsync(load('{"limits": {"openOrder": 1}}')).toBeRejectedWithError(/limits.*openOrder/);
    await expectAsync(
      load('{"markets": [{"symbol": "A-B", "tickSize": "0", "lotSize": "1"}]}'),
    ).toBeRejectedWithError(/markets\.0\.tickSize: must be above zero/);
    await expectAsync(load('{"fees":')).toBeRejectedWithError(/Cannot read the config file.*JSON/);
    await expectAsync(loadConfig(join(tempFolder(), 'none.json'))).toBeRejectedWithError(/does not exist/);
  });
});
