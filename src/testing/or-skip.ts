import { Skipped } from './programs';

/** Call in a spec. If `find` needs a program that is missing, the spec is reported as skipped. */
export function orSkip(find) {
  try {
    return find();
  } catch (error) {
    if (error instanceof Skipped) pending(error.message);
    throw error;
  }
}
