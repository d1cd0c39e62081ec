/** Every problem code, with its HTTP status. Codes are stable; sentences may change. */
export const PROBLEM_STATUS = {
  malformed: 400,
  unauthenticated: 401,
  forbidden: 403,
  account_mismatch: 403,
  guests_disabled: 403,
  not_found: 404,
  unknown_market: 404,
  unknown_order: 404,
  unknown_channel: 404,
  id_conflict: 409,
  name_taken: 409,
  too_large: 413,
  command_expired: 422,
  invalid_price: 422,
  invalid_size: 422,
  insufficient_buying_power: 422,
  post_only_would_trade: 422,
  no_liquidity: 422,
  stop_would_trigger: 422,
  nothing_to_reduce: 422,
  invalid_bracket: 422,
  order_closed: 422,
  market_not_live: 422,
  too_many_orders: 422,
  too_many_tokens: 422,
  rate_limited: 429,
  too_many_subscriptions: 429,
  too_many_markets: 429,
  too_many_connections: 429,
  internal: 500,
  unavailable: 503,
} as const;

export type ProblemCode = keyof typeof PROBLEM_STATUS;

/** An RFC 9457 problem. */
export interface Problem {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly code: ProblemCode;
  /** A sentence that names the cause. */
  readonly detail: string;
  /** Seconds to wait, as in the `Retry-After` header. */
  readonly retryAfter?: number;
}

export function problem(code: ProblemCode, detail: string, retryAfter?: number): Problem {
  const status = PROBLEM_STATUS[code];
  const words = code.replaceAll('_', ' ');
  const title = words.charAt(0).toUpperCase() + words.slice(1);
  const wait = status === 429 || status === 503 ? { retryAfter: retryAfter ?? 1 } : {};
  return { type: `urn:tickbook:problem:${code}`, title, status, code, detail, ...wait };
}

/** A problem, thrown. */
export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
    this.name = 'ProblemError';
  }
}

export function refuse(code: ProblemCode, detail: string, retryAfter?: number): never {
  throw new ProblemError(problem(code, detail, retryAfter));
}

/** The problem that a client is shown for an error. An unexpected one gives nothing away. */
export function toProblem(error: unknown): Problem {
  return error instanceof ProblemError
    ? error.problem
    : problem('internal', 'The server failed unexpectedly. Its log has the cause.');
}
