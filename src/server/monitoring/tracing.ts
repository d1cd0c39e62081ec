import type { FastifyInstance } from 'fastify';
import type { ExchangeApi } from '../../exchange/exchange-api';
import type { Commit } from '../../exchange/ports/journal';

export type CommandTaker = Pick<ExchangeApi, 'command'>;

/** W3C trace context, as it travels between nodes. */
export type TraceHeaders = Readonly<Record<string, string>>;

/** Follows each command from its request to its commit. Each `trace` method wraps `command` in place. */
export interface Tracing {
  /** Where commands come in, by HTTP or by socket. */
  traceRequests(app: FastifyInstance, exchange: CommandTaker): void;
  /** Where a node sends them to the leader. */
  traceForwarding(exchange: CommandTaker): void;
  /** Where they are decided. */
  traceExecution(exchange: CommandTaker): void;
  /** As `Observer.committing`. */
  committing(commit: Commit): () => void;
  /** The current span, for another node to `resume`. */
  headers(): TraceHeaders;
  resume<Result>(headers: TraceHeaders | undefined, task: () => Result): Result;
  /** Sends the spans that are waiting, and gives up on a collector that does not take them. */
  close(): Promise<void>;
}
