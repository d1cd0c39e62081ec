import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/lib/run.js';
import { installAndTrade } from './support/install';
import { inWorkshop } from './support/workshop';

/** An install from a git URL, for which npm builds a fresh clone. */
export const drill = inWorkshop(async (workshop) => {
  // A repository of its own holds the files as they are now, committed or not.
  const repository = join(workshop.root, 'tickbook.git');
  await workshop.run(workshop.root, ['git', 'init', '--bare', repository]);
  const author = ['-c', 'user.name=Drill', '-c', 'user.email=drill@localhost', '-c', 'commit.gpgSign=false'];
  const git = ['git', '--git-dir', repository, '--work-tree', ROOT, ...author];
  await workshop.run(ROOT, [...git, 'add', '--all']);
  await workshop.run(ROOT, [...git, 'commit', '--no-verify', '--message', 'Take the working tree']);
  return installAndTrade(workshop, `git+${pathToFileURL(repository)}`);
});
