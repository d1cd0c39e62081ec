import { problem, ProblemError } from '../../protocol/problem';

/** Storage did not answer. The client is told to ask again, and the cause is kept for the log. */
export class StorageFailure extends ProblemError {
  constructor(override readonly cause: unknown) {
    super(problem('unavailable', 'The server cannot use its storage just now.'));
  }
}

/** Awaits a call to storage. Whatever the database, its failure becomes a 503. */
export async function fromStorage<Result>(call: () => Promise<Result>): Promise<Result> {
  try {
    return await call();
  } catch (error) {
    throw error instanceof ProblemError ? error : new StorageFailure(error);
  }
}
