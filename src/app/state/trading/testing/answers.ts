import { NEVER, of, switchMap, throwError, timer } from 'rxjs';
import { problem, ProblemError } from '../../../../protocol/problem';

// The ways in which one attempt to send a command can end. Each answer takes 10 ms.

export const answers = (outcome) => (command) => timer(10).pipe(switchMap(() => outcome(command)));
const fails = (error) => answers(() => throwError(() => error));

export const accepts = answers(({ id }) => of({ id }));
export const refuses = (code, retryAfter = undefined) =>
  fails(new ProblemError(problem(code, 'No.', retryAfter)));
export const proxySays = (status) =>
  fails(new ProblemError({ type: 'about:blank', status, code: 'unavailable' }));
export const drops = fails(new TypeError('Failed to fetch'));
export const hangs = () => NEVER;
