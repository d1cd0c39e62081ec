import { readFile } from 'node:fs/promises';
import { describeFault } from '../../protocol/parse';
import { causeOf, UserError } from '../platform/user-error';
import { configSchema, type Config } from './config-schema';

/** Reads a config file, or gives the defaults where there is none. */
export async function loadConfig(path: string | undefined): Promise<Config> {
  const result = configSchema.safeParse(path === undefined ? {} : await readJson(path));
  if (result.success) return result.data;
  throw new UserError(`The config file ${path ?? ''} is not valid: ${describeFault(result.error)}.`);
}

async function readJson(path: string): Promise<unknown> {
  try {
    const bytes = await readFile(path);
    // Windows editors save with a byte order mark, and PowerShell in UTF-16.
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (error) {
    throw new UserError(`Cannot read the config file ${path}: ${causeOf(error)}.`);
  }
}
