import { refuse } from '../../protocol/problem';

export function checkNesting(json: unknown, limit: number): void {
  if (exceeds(json, limit))
    refuse('malformed', `The JSON is nested too deeply: limits.jsonDepth is ${limit}.`);
}

function exceeds(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((child) => exceeds(child, depth - 1));
}
