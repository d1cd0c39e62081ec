import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/**
 * The path of a real market capture, for a Jasmine spec. The captures are not ours to ship, so the spec
 * is skipped unless TICKBOOK_RECORDINGS names their folder. Once it does, a missing file is a failure.
 *
 * Call it inside `it`: Jasmine cannot skip from `beforeAll`.
 */
export function capturePath(name: string): string {
  const path = findCapture(name);
  if (path === undefined) pending(NO_CAPTURES);
  return path as string;
}

export const NO_CAPTURES = 'Set TICKBOOK_RECORDINGS to the folder of market captures to run this test.';

/** The same for any test runner: undefined means that the test should be skipped. */
export function findCapture(name: string): string | undefined {
  const folder = process.env['TICKBOOK_RECORDINGS'];
  if (!folder) return undefined;
  const path = resolve(folder, name);
  if (!existsSync(path)) throw new Error(`TICKBOOK_RECORDINGS is set, but ${path} does not exist.`);
  return path;
}
