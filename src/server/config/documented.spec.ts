import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { PROBLEM_STATUS } from '../../protocol/problem';
import { configSchema } from './config-schema';

const read = (name) => readFileSync(new URL(`../../../docs/${name}`, import.meta.url), 'utf8');

function keysOf({ properties }, path = []) {
  if (!properties) return [path.join('.')];
  return Object.entries(properties).flatMap(([key, schema]) => keysOf(schema, [...path, key]));
}

describe('the manual', () => {
  it('lists every config key', () => {
    const manual = read('operations.md');
    const keys = keysOf(z.toJSONSchema(configSchema, { io: 'input' }));
    const spellings = (key) => [key, key.replace(/^limits\./, ''), key.replace(/^venues\.\w+/, 'venues.ID')];
    expect(keys).toContain('auth.jwt.issuer');
    expect(keys.filter((key) => !spellings(key).some((text) => manual.includes(`\`${text}\``)))).toEqual([]);
  });

  it('lists every problem code', () => {
    const manual = read('api.md');
    expect(Object.keys(PROBLEM_STATUS).filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
  });
});
