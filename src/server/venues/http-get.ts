import { get as getPlain, type IncomingMessage } from 'node:http';
import { get as getSecure } from 'node:https';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { errorCode } from '../platform/user-error';
import type { DialOptions } from './dialler';

/**
 * Resolves once the headers have come. It follows no redirect. `fetch` is not used because it takes no
 * `Agent`, and sockets and requests must go through a proxy in the same way.
 */
export function httpGet(url: string, dial: DialOptions, signal: AbortSignal): Promise<IncomingMessage> {
  const get = url.startsWith('https:') ? getSecure : getPlain;
  const headers = { ...dial.headers, accept: 'application/json', 'accept-encoding': 'gzip' };
  return new Promise((resolve, reject) => {
    let answered = false;
    const request = get(url, { ...dial, headers, signal }, (response) => {
      answered = true;
      resolve(response);
    });
    request.on('error', (error) => {
      // The server closed an idle connection just as it was used again.
      const raced = !answered && request.reusedSocket && errorCode(error) === 'ECONNRESET';
      if (raced) resolve(httpGet(url, dial, signal));
      else reject(error);
    });
  });
}

/** Undefined if it unpacks to more than `maxBytes`. */
export async function readBody(response: IncomingMessage, maxBytes: number): Promise<string | undefined> {
  // An error of either stream reaches the loop below.
  const body =
    response.headers['content-encoding'] === 'gzip'
      ? pipeline(response, createGunzip(), () => undefined)
      : response;
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of body as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
