import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/run.js';
import { Skipped } from '../../src/testing/programs';
import { reservePort } from '../../src/testing/reserve-port';
import { carryOut } from './support/dockerfile';
import { LOCAL, tryOut } from './support/try-out';
import { inWorkshop } from './support/workshop';

/** The Dockerfile's own steps, command and health check, without Docker and so without its base images. */
export const drill = inWorkshop(async (workshop) => {
  if (process.getuid?.() !== 0) throw new Skipped("Only root can run the server as the image's user.");
  const image = await carryOut(join(ROOT, 'deploy/Dockerfile'), workshop);
  const [uid, gid] = (image.user ?? '0:0').split(':').map(Number);
  assert.ok(uid > 0, 'The image must not run as root.');

  const cwd = join(image.root, image.workdir);
  assert.ok(!existsSync(join(cwd, 'node_modules/typescript')), 'The image holds development packages.');
  const env = {
    PATH: process.env['PATH'],
    ...image.env,
    ...LOCAL,
    TICKBOOK_PORT: String(await reservePort()),
  };
  const options = { cwd, env, uid, gid };
  const [check, ...args] = image.healthCheck;
  const health = () => spawnSync(check, args, options).status;

  await tryOut([...image.entrypoint, ...image.cmd], options, async () =>
    assert.equal(health(), 0, 'The health check failed on a running server.'),
  );
  assert.equal(health(), 1, 'The health check must fail with no server.');
  assert.equal(statSync(join(cwd, 'data/tickbook.db')).uid, uid);
  return `built, then placed an order and passed the health check as user ${uid}`;
});
