import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/run.js';
import { installAndTrade } from './support/install';
import { inWorkshop } from './support/workshop';

/** The package that `npm pack` makes. */
export const drill = inWorkshop(async (workshop) => {
  const folder = workshop.folder('packed');
  const { stdout } = await workshop.run(ROOT, ['npm', 'pack', '--silent', '--pack-destination', folder]);
  return installAndTrade(workshop, join(folder, stdout.trim()));
});
