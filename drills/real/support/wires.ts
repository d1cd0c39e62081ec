import { get } from 'node:http';
import { Observable } from 'rxjs';
import WebSocket from 'ws';
import { API_PREFIX } from '../../../src/protocol/frames';

type Wire = (origin: string, query: URLSearchParams, headers: Record<string, string>) => Observable<string>;

const ws: Wire = (origin, query, headers) =>
  new Observable((subscriber) => {
    const socket = new WebSocket(`${origin}${API_PREFIX}/ws?${query}`, { headers });
    socket.on('message', (data) => subscriber.next(String(data)));
    socket.on('error', (error) => subscriber.error(error)).on('close', () => subscriber.complete());
    return () => socket.terminate();
  });

const sse: Wire = (origin, query, headers) =>
  new Observable((subscriber) => {
    const request = get(`${origin}${API_PREFIX}/stream?${query}`, { headers, agent: false }, (response) => {
      let unfinished = '';
      response.setEncoding('utf8').on('data', (chunk) => {
        const lines = (unfinished + chunk).split('\n');
        unfinished = lines.pop();
        for (const line of lines) if (line.startsWith('data: ')) subscriber.next(line.slice('data: '.length));
      });
      response.on('error', (error) => subscriber.error(error)).on('close', () => subscriber.complete());
    });
    request.on('error', (error) => subscriber.error(error));
    return () => request.destroy();
  });

/** Each transport's messages as text. Subscribing connects, and unsubscribing closes. */
export const WIRES = { ws, sse };
export type WireKind = keyof typeof WIRES;
