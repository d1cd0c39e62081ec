import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import {
  context,
  createContextKey,
  propagation,
  ROOT_CONTEXT,
  SpanKind,
  SpanStatusCode,
  trace,
  type Attributes,
  type Context,
  type Span,
  type SpanOptions,
} from '@opentelemetry/api';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { Commit } from '../../exchange/ports/journal';
import { API_PREFIX } from '../../protocol/frames';
import { toProblem } from '../../protocol/problem';
import type { TraceSdk } from './trace-sdk';
import type { CommandTaker, TraceHeaders, Tracing } from './tracing';

const ROUTE = `${API_PREFIX}/commands`;
const COMMAND_ID = 'tickbook.command.id';
/** Set in the context of whatever a socket's client sends. */
const ON_SOCKET = createContextKey('on a socket');

const withId = z.object({ id: z.guid() });

/** A command in the exchange's hands. */
interface Execution {
  readonly context: Context;
  commit?: Span;
}

/** The spans of a command. Of all that a client sends, only a well-formed command id is put in one. */
export class CommandTracing implements Tracing {
  /** By account and command id. Of several with one id, the first is the one that gets decided. */
  private readonly executions = new Map<string, Set<Execution>>();

  constructor(private readonly sdk: TraceSdk) {}

  traceRequests(app: FastifyInstance, exchange: CommandTaker): void {
    this.traceHttp(app);
    app.server.prependListener('upgrade', (request: IncomingMessage, connection: Duplex) => {
      const parent = propagation.extract(ROOT_CONTEXT, request.headers).setValue(ON_SOCKET, true);
      // Binding the connection itself would not last: Node puts its own `on` back after an upgrade.
      connection.emit = context.bind(parent, connection.emit.bind(connection));
    });
    const command = exchange.command.bind(exchange);
    exchange.command = (accountId, input, address) =>
      context.active().getValue(ON_SOCKET)
        ? this.inSpan('socket command', { kind: SpanKind.SERVER }, input, () =>
            command(accountId, input, address),
          )
        : command(accountId, input, address);
  }

  traceForwarding(exchange: CommandTaker): void {
    const options = { kind: SpanKind.CLIENT, attributes: { 'messaging.system': 'nats' } };
    const command = exchange.command.bind(exchange);
    exchange.command = (accountId, input, address) =>
      this.inSpan('send to leader', options, input, () => command(accountId, input, address));
  }

  traceExecution(exchange: CommandTaker): void {
    const command = exchange.command.bind(exchange);
    exchange.command = (accountId, input, address) => {
      const kind = trace.getActiveSpan()?.spanContext().isRemote ? SpanKind.SERVER : SpanKind.INTERNAL;
      return this.inSpan('execute', { kind, attributes: { 'tickbook.account.id': accountId } }, input, () =>
        this.awaitCommit(`${accountId} ${commandIdOf(input) ?? ''}`, () =>
          command(accountId, input, address),
        ),
      );
    };
  }

  /** Commands share a commit, and each gets a span for it in its own trace. */
  committing({ receipts }: Commit): () => void {
    const stored = receipts.flatMap(({ accountId, commandId }) => {
      const [execution] = this.executions.get(`${accountId} ${commandId}`) ?? [];
      if (!execution) return [];
      const attributes = { [COMMAND_ID]: commandId, 'tickbook.commit.commands': receipts.length };
      execution.commit = this.sdk.tracer.startSpan('commit', { attributes }, execution.context);
      return execution.commit;
    });
    return () => stored.forEach((span) => span.end());
  }

  headers(): TraceHeaders {
    const headers = {};
    propagation.inject(context.active(), headers);
    return headers;
  }

  resume<Result>(headers: TraceHeaders | undefined, task: () => Result): Result {
    return context.with(propagation.extract(ROOT_CONTEXT, headers ?? {}), task);
  }

  close(): Promise<void> {
    return this.sdk.close();
  }

  private traceHttp(app: FastifyInstance): void {
    const spans = new WeakMap<FastifyRequest, Span>();
    app.addHook('onRequest', (request, { raw }, done) => {
      if (request.routeOptions.url === ROUTE) {
        const attributes = { 'http.request.method': request.method, 'http.route': ROUTE };
        const parent = propagation.extract(ROOT_CONTEXT, request.headers);
        const span = this.sdk.tracer.startSpan(
          `POST ${ROUTE}`,
          { kind: SpanKind.SERVER, attributes },
          parent,
        );
        spans.set(request, span);
        // Unlike Fastify's hook for a response, this also comes when the client has gone.
        raw.once('close', () => {
          span.setAttributes({ [COMMAND_ID]: commandIdOf(request.body) });
          if (raw.headersSent) span.setAttribute('http.response.status_code', raw.statusCode);
          if (raw.statusCode >= 500) span.setStatus({ code: SpanStatusCode.ERROR });
          span.end();
        });
      }
      done();
    });
    app.addHook('preHandler', (request, _response, done) => {
      const span = spans.get(request);
      if (span) context.with(trace.setSpan(ROOT_CONTEXT, span), done);
      else done();
    });
  }

  private inSpan<Result>(
    name: string,
    options: SpanOptions,
    input: unknown,
    task: () => Promise<Result>,
  ): Promise<Result> {
    const attributes: Attributes = { ...options.attributes, [COMMAND_ID]: commandIdOf(input) };
    return this.sdk.tracer.startActiveSpan(name, { ...options, attributes }, async (span) => {
      let outcome = 'accepted';
      try {
        return await task();
      } catch (error) {
        const { code, status } = toProblem(error);
        outcome = code;
        if (status >= 500) span.setStatus({ code: SpanStatusCode.ERROR, message: code });
        throw error;
      } finally {
        span.setAttribute('tickbook.command.outcome', outcome).end();
      }
    });
  }

  private async awaitCommit<Result>(key: string, task: () => Promise<Result>): Promise<Result> {
    const execution: Execution = { context: context.active() };
    const sameId = this.executions.get(key) ?? new Set();
    this.executions.set(key, sameId.add(execution));
    try {
      return await task();
    } finally {
      // No answer comes before its commit is durable, so a span that is still open is one that failed.
      if (execution.commit?.isRecording()) execution.commit.setStatus({ code: SpanStatusCode.ERROR }).end();
      sameId.delete(execution);
      if (sameId.size === 0) this.executions.delete(key);
    }
  }
}

/** In lower case, as in receipts and logs. */
function commandIdOf(input: unknown): string | undefined {
  return withId.safeParse(input).data?.id.toLowerCase();
}
