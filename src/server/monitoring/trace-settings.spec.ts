import { readTraceSettings } from './trace-settings';

const like = jasmine.objectContaining;
const ON = { OTEL_EXPORTER_OTLP_ENDPOINT: 'http://collector.test:4318' };

describe('The OTEL_ variables', () => {
  it('leave traces off unless they name an endpoint or an exporter', () => {
    for (const env of [
      {},
      { OTEL_SERVICE_NAME: 'desk', OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' },
      { OTEL_EXPORTER_OTLP_ENDPOINT: ' ', OTEL_TRACES_EXPORTER: '' },
      { OTEL_EXPORTER_OTLP_METRICS_ENDPOINT: 'http://collector.test' },
      { ...ON, OTEL_TRACES_EXPORTER: 'none' },
      { ...ON, OTEL_SDK_DISABLED: 'TRUE' },
    ])
      expect(readTraceSettings(env)).withContext(JSON.stringify(env)).toBeUndefined();
  });

  it('choose the exporters, the variable for traces before the general one', () => {
    const json = { OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc', OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/json' };
    for (const [env, exporters] of [
      [{ ...ON, OTEL_SDK_DISABLED: 'false' }, ['http/protobuf']],
      [{ OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: 'https://collector.test/in' }, ['http/protobuf']],
      [{ OTEL_TRACES_EXPORTER: 'otlp' }, ['http/protobuf']],
      [{ ...ON, ...json }, ['http/json']],
      [{ OTEL_TRACES_EXPORTER: 'console', OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }, ['console']],
      [{ OTEL_TRACES_EXPORTER: 'OTLP, console' }, ['http/protobuf', 'console']],
    ])
      expect(readTraceSettings(env)).toEqual({ exporters, ratio: 1, followsParent: true });
  });

  it('choose the sampler', () => {
    for (const [OTEL_TRACES_SAMPLER, ratio, followsParent] of [
      ['always_on', 1, false],
      ['always_off', 0, false],
      ['traceidratio', 0.25, false],
      ['parentbased_always_off', 0, true],
      ['parentbased_traceidratio', 0.25, true],
    ])
      expect(readTraceSettings({ ...ON, OTEL_TRACES_SAMPLER, OTEL_TRACES_SAMPLER_ARG: '0.25' })).toEqual(
        like({ ratio, followsParent }),
      );
  });

  it('name the one that cannot be used, and what it may be', () => {
    const faultOf = (env) => readTraceSettings({ ...ON, ...env }).fault;
    expect(faultOf({ OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' })).toBe(
      'OTEL_EXPORTER_OTLP_PROTOCOL is "grpc", and must be one of http/protobuf, http/json',
    );
    expect(faultOf({ OTEL_TRACES_EXPORTER: 'zipkin' })).toBe(
      'OTEL_TRACES_EXPORTER is "zipkin", and must be one of otlp, console, none',
    );
    expect(faultOf({ OTEL_TRACES_SAMPLER: 'xray' })).toContain('OTEL_TRACES_SAMPLER is "xray"');
    expect(faultOf({ OTEL_TRACES_SAMPLER: 'traceidratio', OTEL_TRACES_SAMPLER_ARG: '2' })).toBe(
      'OTEL_TRACES_SAMPLER_ARG is "2", and must be a number from 0 to 1',
    );
    expect(faultOf({ OTEL_EXPORTER_OTLP_ENDPOINT: 'me:secret@collector.test:4318' })).toBe(
      'OTEL_EXPORTER_OTLP_ENDPOINT must be an http:// or https:// URL',
    );
  });
});
