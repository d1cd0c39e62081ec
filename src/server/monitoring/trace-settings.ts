const EXPORTERS = ['otlp', 'console', 'none'] as const;
const PROTOCOLS = ['http/protobuf', 'http/json'] as const;
const SAMPLERS = [
  'always_on',
  'always_off',
  'traceidratio',
  'parentbased_always_on',
  'parentbased_always_off',
  'parentbased_traceidratio',
] as const;

export interface TraceSettings {
  readonly exporters: readonly ((typeof PROTOCOLS)[number] | 'console')[];
  /** The share of traces that are kept. */
  readonly ratio: number;
  /** Whether a caller's own decision comes before `ratio`. */
  readonly followsParent: boolean;
}

/** A variable that is set. Empty counts as unset. */
interface Variable {
  readonly name: string;
  readonly value: string;
}

class Fault extends Error {}

/**
 * What the standard variables ask for, or undefined for no traces. The SDK reads the others itself. These are
 * checked here because it would replace a bad one with a default, and say nothing.
 */
export function readTraceSettings(env: NodeJS.ProcessEnv): TraceSettings | { fault: string } | undefined {
  const read = (...names: string[]): Variable | undefined =>
    names.map((name) => ({ name, value: env[name]?.trim() ?? '' })).find(({ value }) => value !== '');
  const readOtlp = (key: string): Variable | undefined =>
    read(`OTEL_EXPORTER_OTLP_TRACES_${key}`, `OTEL_EXPORTER_OTLP_${key}`);

  const [asked, endpoint] = [read('OTEL_TRACES_EXPORTER'), readOtlp('ENDPOINT')];
  if (read('OTEL_SDK_DISABLED')?.value.toLowerCase() === 'true' || !(asked ?? endpoint)) return undefined;
  try {
    const kinds = asked?.value.split(',').map((value) => oneOf(EXPORTERS, { ...asked, value })) ?? ['otlp'];
    if (kinds.includes('none')) return undefined;
    const exporters = [...new Set(kinds)].map((kind) =>
      kind === 'console' ? kind : protocolOf(endpoint, readOtlp('PROTOCOL')),
    );
    return { exporters, ...samplingOf(read('OTEL_TRACES_SAMPLER'), read('OTEL_TRACES_SAMPLER_ARG')) };
  } catch (error) {
    if (error instanceof Fault) return { fault: error.message };
    throw error;
  }
}

function protocolOf(endpoint?: Variable, protocol?: Variable): (typeof PROTOCOLS)[number] {
  // The value is left out, since a URL may hold a key.
  if (endpoint && !(URL.canParse(endpoint.value) && /^https?:\/\//i.test(endpoint.value)))
    throw new Fault(`${endpoint.name} must be an http:// or https:// URL`);
  return protocol ? oneOf(PROTOCOLS, protocol) : 'http/protobuf';
}

function samplingOf(sampler?: Variable, argument?: Variable): Omit<TraceSettings, 'exporters'> {
  const name = sampler ? oneOf(SAMPLERS, sampler) : 'parentbased_always_on';
  const followsParent = name.startsWith('parentbased');
  if (!name.endsWith('ratio') || !argument) return { ratio: name.endsWith('off') ? 0 : 1, followsParent };
  const ratio = Number(argument.value);
  if (ratio >= 0 && ratio <= 1) return { ratio, followsParent };
  throw new Fault(`${argument.name} is ${JSON.stringify(argument.value)}, and must be a number from 0 to 1`);
}

function oneOf<Choice extends string>(choices: readonly Choice[], { name, value }: Variable): Choice {
  const found = choices.find((choice) => choice === value.trim().toLowerCase());
  if (found) return found;
  throw new Fault(`${name} is ${JSON.stringify(value)}, and must be one of ${choices.join(', ')}`);
}
