import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Tracer } from '@opentelemetry/api';
import { setGlobalErrorHandler, W3CTraceContextPropagator } from '@opentelemetry/core';
import { OTLPTraceExporter as JsonExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { OTLPTraceExporter as ProtobufExporter } from '@opentelemetry/exporter-trace-otlp-proto';
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import {
  AlwaysOnSampler,
  BatchSpanProcessor,
  ConsoleSpanExporter,
  NodeTracerProvider,
  ParentBasedSampler,
  TraceIdRatioBasedSampler,
} from '@opentelemetry/sdk-trace-node';
import type { Logger } from 'pino';
import { VERSION } from '../platform/installation';
import { causeOf, errorCode } from '../platform/user-error';
import type { TraceSettings } from './trace-settings';

const EXPORTERS = {
  'http/protobuf': ProtobufExporter,
  'http/json': JsonExporter,
  console: ConsoleSpanExporter,
};
/** How long the collector gets at shutdown. */
const FLUSH_MS = 3000;
const WARN_EVERY_MS = 60_000;

export interface TraceSdk {
  readonly tracer: Tracer;
  close(): Promise<void>;
}

/** Starts OpenTelemetry for this process. Spans leave in batches from a bounded queue, so nothing waits for them. */
export function startSdk({ exporters, ratio, followsParent }: TraceSettings, log: Logger): TraceSdk {
  let warnedAt = -Infinity;
  const warn = (error: unknown): void => {
    if (performance.now() - warnedAt < WARN_EVERY_MS) return;
    warnedAt = performance.now();
    log.warn({ cause: causeOf(error) || errorCode(error) }, 'Spans could not be sent, and were dropped');
  };
  setGlobalErrorHandler(warn);

  // The SDK's process detector is left out: it reports the command line, which may hold a password.
  const identity = {
    'service.name': 'tickbook',
    'service.version': VERSION,
    'service.instance.id': randomUUID(),
    'host.name': hostname(),
  };
  const root = ratio === 1 ? new AlwaysOnSampler() : new TraceIdRatioBasedSampler(ratio);
  const provider = new NodeTracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes(identity))
      .merge(detectResources({ detectors: [envDetector] })),
    sampler: followsParent ? new ParentBasedSampler({ root }) : root,
    spanProcessors: exporters.map((name) => new BatchSpanProcessor(new EXPORTERS[name]())),
  });
  // Without baggage, which is a client's own text and would be carried to the leader.
  provider.register({ propagator: new W3CTraceContextPropagator() });

  return {
    tracer: provider.getTracer('tickbook', VERSION),
    async close() {
      const late = sleep(FLUSH_MS, new Error('the collector did not answer in time'), { ref: false });
      const failure = await Promise.race([provider.shutdown().catch((error: unknown) => error), late]);
      if (failure) warn(failure);
    },
  };
}
