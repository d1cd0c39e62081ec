import type * as z from 'zod';
import { refuse } from './problem';

/** The first fault that a schema found, as "path: what is wrong". */
export function describeFault(error: z.ZodError): string {
  const [issue] = error.issues;
  const path = issue?.path.map(String).join('.') ?? '';
  const message = issue?.message.slice(0, 300) ?? 'is not valid';
  return path === '' ? message : `${path}: ${message}`;
}

/** Validates input from outside, or throws a `malformed` problem that names the field. */
export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown, what: string): Output {
  const result = schema.safeParse(input);
  return result.success
    ? result.data
    : refuse('malformed', `The ${what} is malformed: ${describeFault(result.error)}.`);
}
