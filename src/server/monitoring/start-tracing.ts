import type { Logger } from 'pino';
import { readTraceSettings } from './trace-settings';
import type { Tracing } from './tracing';

/** Undefined unless the `OTEL_*` variables ask for traces. Only then is the SDK loaded. */
export async function startTracing(log: Logger): Promise<Tracing | undefined> {
  const settings = readTraceSettings(process.env);
  if (!settings) return undefined;
  if ('fault' in settings) {
    // A platform may set these variables for every program, so they must not keep this one from starting.
    log.error(`Traces are off: ${settings.fault}.`);
    return undefined;
  }
  const [{ startSdk }, { CommandTracing }] = await Promise.all([
    import('./trace-sdk'),
    import('./command-tracing'),
  ]);
  log.info({ exporters: settings.exporters }, 'Traces are on');
  return new CommandTracing(startSdk(settings, log));
}
