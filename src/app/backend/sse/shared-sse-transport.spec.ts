import { DOCUMENT, Injector } from '@angular/core';
import { NEVER, of, timer } from 'rxjs';
import { heartbeat, marbles } from '../../testing/fake-backend';
import { TransportPaused } from '../transport/transport';
import { LINK_TO_HUB } from './hub-link';
import { HUB_PATIENCE_MS, SharedSseTransport } from './shared-sse-transport';
import { SseTransport } from './sse-transport';

const VALUES = {
  d: { type: 'route', route: 'direct' },
  s: { type: 'route', route: 'shared' },
  e: { type: 'ended' },
  h: heartbeat,
  o: 'from its own stream',
};

function open(own, linkToHub, page = new EventTarget()) {
  const providers = [
    SharedSseTransport,
    { provide: SseTransport, useValue: { open: () => own } },
    { provide: LINK_TO_HUB, useValue: linkToHub },
    { provide: DOCUMENT, useValue: page },
  ];
  return Injector.create({ providers })
    .get(SharedSseTransport)
    .open(of([{ channel: 'tickers', position: undefined }]), 'A');
}

describe('SharedSseTransport', () => {
  it('gives up its own stream when told to share, and ends when the hub says so', () => {
    const posted = [];
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const own = cold('-o', VALUES);
      const link = { messages: cold('d--s-h-e', VALUES), post: ({ op }) => posted.push(op) };
      expectObservable(open(own, () => link)).toBe('-o---h-|', VALUES);
      expectSubscriptions(own.subscriptions).toBe('^--!');
    });
    expect(posted).toEqual(['join', 'subscribe']);
  });

  it('streams alone if the worker fails or never answers', () => {
    marbles(({ cold, expectObservable }) => {
      const over = (messages) => open(cold('o', VALUES), () => ({ messages, post: () => undefined }));
      expectObservable(over(cold('--#'))).toBe('--o', VALUES);
      expectObservable(over(NEVER)).toBe(`${HUB_PATIENCE_MS}ms o`, VALUES);
    });
  });

  it('releases its stream on being hidden where there are no shared workers', () => {
    marbles(({ cold, expectObservable }) => {
      const page = Object.assign(new EventTarget(), { hidden: false });
      timer(3).subscribe(() =>
        Object.assign(page, { hidden: true }).dispatchEvent(new Event('visibilitychange')),
      );
      const missing = jasmine.createSpy().and.throwError('SharedWorker is not defined');
      expectObservable(open(cold('o', VALUES), missing, page)).toBe(
        'o--#',
        VALUES,
        jasmine.any(TransportPaused),
      );
    });
  });
});
