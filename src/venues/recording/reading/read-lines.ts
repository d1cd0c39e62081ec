import { GzipError, unzipIfNeeded } from './gunzip';
import { peek } from './peek';
import { RecordingError } from './recording-error';

/** In characters. A whole Coinbase book, the longest frame known, takes about six million. */
export const MAX_LINE_LENGTH = 32_000_000;

export interface Line {
  /** Counted from 1, blank lines included. */
  readonly number: number;
  readonly text: string;
  /** Set on the last line if no line break follows it, so that it may be only part of one. */
  readonly unterminated?: true;
}

/**
 * Streams the lines that are not blank from a text file: plain or gzip, UTF-8 or UTF-16, LF, CRLF or CR.
 * `name` is for errors. `onCutOff` is called if a gzip file stops short; what it held up to there is still read.
 */
export async function* readLines(
  file: AsyncIterable<Uint8Array>,
  name: string | undefined,
  onCutOff: () => void,
): AsyncGenerator<Line, void> {
  let number = 1;
  let partial = '';
  const extend = (more: string): void => {
    partial += more;
    if (partial.length > MAX_LINE_LENGTH) {
      throw new RecordingError(number, `the line is longer than ${MAX_LINE_LENGTH} characters`, name);
    }
  };
  try {
    for await (const text of withLineFeeds(decodeText(unzipIfNeeded(file, onCutOff)))) {
      let start = 0;
      for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', start)) {
        extend(text.slice(start, end));
        if (/\S/.test(partial)) yield { number, text: withoutMark(partial) };
        partial = '';
        start = end + 1;
        number++;
      }
      extend(text.slice(start));
    }
  } catch (error) {
    throw error instanceof GzipError ? new RecordingError(number, error.message, name) : error;
  }
  // Some Windows programs end a file with Ctrl-Z.
  const last = partial.endsWith('\x1a') ? partial.slice(0, -1) : partial;
  if (/\S/.test(last)) yield { number, text: withoutMark(last), unterminated: true };
}

/** Files joined end to end keep their byte order marks. */
function withoutMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

async function* withLineFeeds(texts: AsyncIterable<string>): AsyncGenerator<string, void> {
  let afterReturn = false;
  for await (const text of texts) {
    if (text === '') continue;
    yield (afterReturn && text.startsWith('\n') ? text.slice(1) : text).replace(/\r\n?/g, '\n');
    afterReturn = text.endsWith('\r');
  }
}

async function* decodeText(source: AsyncIterable<Uint8Array>): AsyncGenerator<string, void> {
  const { head, bytes } = await peek(source, 2);
  const decoder = new TextDecoder(encodingOf(head));
  for await (const chunk of bytes) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** By the byte order mark, or else by the zero half of a first character that is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
