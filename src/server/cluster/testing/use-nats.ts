import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { orSkip } from '../../../testing/or-skip';
import { useTempFolders } from '../../testing/temp-folder';
import { TestNats } from './services';

/** Call in a `describe`. Returns a function that starts NATS with this config file, until the spec ends. */
export function useNats() {
  const tempFolder = useTempFolders();
  const running = [];
  afterEach(() => Promise.all(running.splice(0).map((nats) => nats.kill())));
  return async (config, nats = orSkip(() => new TestNats())) => {
    const file = join(tempFolder(), 'nats.conf');
    writeFileSync(file, config);
    running.push(nats);
    await nats.start('--config', file);
    return nats;
  };
}
