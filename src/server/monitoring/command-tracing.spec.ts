import { randomUUID } from 'node:crypto';
import { context, SpanStatusCode } from '@opentelemetry/api';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { openExchange, placing } from '../../exchange/testing/test-exchange';
import { CommandTracing } from './command-tracing';

describe("A command's spans", () => {
  let x;
  let spans;

  beforeEach(async () => {
    const exporter = new InMemorySpanExporter();
    const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
    provider.register({ propagator: null });
    const tracing = new CommandTracing({ tracer: provider.getTracer('test') });
    x = await openExchange({ observer: { failed() {}, committing: (commit) => tracing.committing(commit) } });
    tracing.traceExecution(x.exchange);
    spans = () => exporter.getFinishedSpans();
  });
  afterEach(() => context.disable());

  it('show one commit for an id that was sent three times', async () => {
    const command = { id: randomUUID(), ...placing('buy', '100', '1') };
    await Promise.all([x.send('a', command), x.send('a', command)]);
    await x.send('a', command);
    expect(spans().map(({ name }) => name)).toEqual(['commit', 'execute', 'execute', 'execute']);
    expect(spans()[0].parentSpanContext).toEqual(spans()[1].spanContext());
  });

  it('end as errors when the commit fails, without its cause', async () => {
    x.journal.beforeCommit = () => Promise.reject(new Error('postgres://me:secret@db'));
    await expectAsync(x.place('a', 'buy', '100', '1')).toBeRejected();
    expect(spans().map(({ name, status, events }) => [name, status, events])).toEqual([
      ['commit', { code: SpanStatusCode.ERROR }, []],
      ['execute', { code: SpanStatusCode.ERROR, message: 'unavailable' }, []],
    ]);
  });
});
