import { destination, pino, type Logger } from 'pino';

/** If stderr is not being read, lines beyond this are dropped instead of holding up trading. */
const MAX_UNWRITTEN_BYTES = 8 * 1024 * 1024;

/** JSON lines on stderr. */
export function createLogger(level: string): Logger {
  const stream = destination({ dest: 2, sync: false, maxLength: MAX_UNWRITTEN_BYTES });
  // A log on a full disk has nowhere to report that, and must not take the server down.
  stream.on('error', () => undefined);
  return pino({ level, base: undefined, formatters: { level: (label) => ({ level: label }) } }, stream);
}
