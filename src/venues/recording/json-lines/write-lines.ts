import type { DecoderOptions, FeedInput } from '../../decoder';
import type { Instrument } from '../../feed';
import { RECORDING_FORMAT, RECORDING_VERSION } from './format';

export function headerLine(
  venue: string,
  options: DecoderOptions,
  instruments: readonly Instrument[],
): string {
  const header = { format: RECORDING_FORMAT, version: RECORDING_VERSION, venue, ...options, instruments };
  return `${JSON.stringify(header)}\n`;
}

export function inputLine(input: FeedInput): string {
  return `${JSON.stringify({ t: input.time * 1000, ...fieldsOf(input) })}\n`;
}

function fieldsOf(input: FeedInput): object {
  switch (input.kind) {
    case 'frame':
      return { ws: input.text };
    case 'reply':
      return { url: input.url, body: input.body };
    case 'reconnect':
      return { reconnect: true };
  }
}
