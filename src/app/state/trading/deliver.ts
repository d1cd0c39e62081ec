import {
  catchError,
  concat,
  concatMap,
  defer,
  first,
  ignoreElements,
  NEVER,
  of,
  repeat,
  startWith,
  takeUntil,
  takeWhile,
  timeout,
  timer,
  type Observable,
  type SchedulerLike,
} from 'rxjs';
import type { Command, CommandReply } from '../../../protocol/commands';
import type { Problem } from '../../../protocol/problem';
import { backoffDelay } from '../../backend/transport/backoff';
import { isAboutSession, isFinal, isVerdict, problemOf } from '../../backend/transport/failures';

/** With no reply after this long, the outcome is unknown and the command is sent again. */
export const REPLY_TIMEOUT_MS = 5000;

/** After this many attempts in a row that the server fails to deal with, the circuit opens. */
const CIRCUIT_FAILURES = 3;

/** The server remembers an id for at least a day. This is an hour less, to be safe. */
const REMEMBERED_MS = 23 * 3_600_000;

const FORGOTTEN =
  'This is too old to send again, and too old for the server to say whether it arrived. Check the order history.';

export interface DeliveryPorts {
  /** One attempt. It fails with a `ProblemError` if refused, and with anything else if unanswered. */
  readonly send: (command: Command) => Observable<CommandReply>;
  /** The server's time, in epoch milliseconds. */
  readonly now: () => number;
  readonly scheduler: SchedulerLike;
  /** From 0 up to 1, for jitter. */
  readonly random: () => number;
  /** Signs from elsewhere that the server is back. Each cuts short the wait for the next attempt. */
  readonly recoveries?: Observable<unknown>;
}

export type DeliveryEvent =
  | {
      readonly type: 'attempted';
      readonly id: string;
      /** `unknown` from the moment that an attempt may have arrived without its reply coming back. */
      readonly state: 'sending' | 'unknown';
      readonly attempts: number;
      /** Why the latest attempt settled nothing, if it was answered at all. */
      readonly problem?: Problem;
    }
  | { readonly type: 'circuit'; readonly state: 'open' | 'closed' }
  | { readonly type: 'accepted'; readonly id: string; readonly reply: CommandReply }
  | { readonly type: 'refused'; readonly id: string; readonly problem: Problem };

/**
 * Sends one command, unchanged, until the server accepts or refuses it. It never gives up, not even after the
 * command's deadline: only the server knows whether an earlier attempt arrived in time.
 * In an outage it is the circuit breaker's probe, and the commands behind it stay unsent.
 * @param initial `unknown` if the command may have been sent before.
 */
export function deliver(
  command: Command,
  initial: 'sending' | 'unknown',
  { send, now, scheduler, random, recoveries = NEVER }: DeliveryPorts,
): Observable<DeliveryEvent> {
  const { id } = command;
  return defer(() => {
    let state = initial;
    let attempts = 0;
    let failures = 0;

    const countFailures = (count: number): DeliveryEvent[] => {
      const wasOpen = failures >= CIRCUIT_FAILURES;
      const isOpen = count >= CIRCUIT_FAILURES;
      failures = count;
      return isOpen === wasOpen ? [] : [{ type: 'circuit', state: isOpen ? 'open' : 'closed' }];
    };
    const settle = (outcome: DeliveryEvent): Observable<DeliveryEvent> => of(...countFailures(0), outcome);

    const afterFailure = (error: unknown): Observable<DeliveryEvent> => {
      const problem = problemOf(error);
      // A proxy's refusal speaks for this attempt alone, not for an earlier one that may have got through.
      if (problem && (state === 'unknown' ? isVerdict(problem) : isFinal(problem))) {
        const forgotten =
          state === 'unknown' &&
          problem.code === 'command_expired' &&
          now() - Date.parse(command.expiresAt ?? '') > REMEMBERED_MS;
        return settle({
          type: 'refused',
          id,
          problem: forgotten ? { ...problem, detail: FORGOTTEN } : problem,
        });
      }
      const turnedAway = problem !== undefined && wasTurnedAway(problem);
      if (!turnedAway) state = 'unknown';
      // A server that is up and has said to wait is not asked sooner.
      const pause = timer(backoffDelay(attempts, error, random), scheduler).pipe(
        ignoreElements(),
        takeUntil(turnedAway || problem?.retryAfter !== undefined ? NEVER : recoveries),
      );
      const attempted: DeliveryEvent = { type: 'attempted', id, state, attempts, problem };
      return concat(of(attempted, ...countFailures(turnedAway ? 0 : failures + 1)), pause);
    };

    const attempt = defer(() => {
      attempts++;
      return defer(() => send(command)).pipe(
        timeout({ first: REPLY_TIMEOUT_MS, scheduler }),
        first((reply) => reply.id === id),
        concatMap((reply) => settle({ type: 'accepted', id, reply })),
        catchError(afterFailure),
        startWith<DeliveryEvent>({ type: 'attempted', id, state, attempts }),
      );
    });

    return attempt.pipe(
      repeat(),
      takeWhile(({ type }) => type !== 'accepted' && type !== 'refused', true),
    );
  });
}

/** Whether the server stopped the attempt before it looked at the command. */
function wasTurnedAway(problem: Problem): boolean {
  return problem.status === 429 || isAboutSession(problem);
}
