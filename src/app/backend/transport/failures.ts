import { ProblemError, type Problem } from '../../../protocol/problem';

/** RFC 9457's type for a bare HTTP status. The server never uses it, so it marks a proxy's answer. */
export const BARE_STATUS = 'about:blank';

const WORTH_RETRYING = [401, 403, 408, 429];

export function problemOf(error: unknown): Problem | undefined {
  return error instanceof ProblemError ? error.problem : undefined;
}

/** Whether asking again would get the same refusal. */
export function isFinal({ status }: Problem): boolean {
  return status >= 400 && status < 500 && !WORTH_RETRYING.includes(status);
}

/** Whether the session may have ended, or been replaced by another tab. */
export function isAboutSession({ status }: Problem): boolean {
  return status === 401 || status === 403;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whether a refusal is final and the server's own. A proxy may say 404 only because the server is down. */
export function isVerdict(problem: Problem): boolean {
  return isFinal(problem) && problem.type !== BARE_STATUS;
}
