import { DOCUMENT, Injector } from '@angular/core';
import { cold, hot } from 'jasmine-marbles';
import { NEVER, of } from 'rxjs';
import { heartbeat } from '../../testing/fake-backend';
import { inVirtualTime, lifetime } from '../../testing/marbles';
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
  const hubThatSays =
    (messages, post = () => undefined) =>
    () => ({ messages, post });

  it('gives up its own stream when told to share, and ends when the hub says so', () => {
    inVirtualTime(() => {
      const hub = cold('     d--s-h-e', VALUES);
      const own = cold('     -o', VALUES);
      const ownIsOpen = '    ^--!';
      const expected = cold('-o---h-|', VALUES);
      const posted = [];

      expect(
        open(
          own,
          hubThatSays(hub, ({ op }) => posted.push(op)),
        ),
      ).toBeObservable(expected);
      expect(own).toHaveSubscriptions(lifetime(ownIsOpen));
      expect(posted).toEqual(['join', 'subscribe']);
    });
  });

  it('streams alone if the worker fails', () => {
    inVirtualTime(() => {
      const hub = cold('     --#');
      const own = cold('       o', VALUES);
      const expected = cold('--o', VALUES);

      expect(open(own, hubThatSays(hub))).toBeObservable(expected);
    });
  });

  it('streams alone if the worker never answers', () => {
    inVirtualTime(() => {
      const expected = cold(`${HUB_PATIENCE_MS}ms o`, VALUES);

      expect(open(cold('o', VALUES), hubThatSays(NEVER))).toBeObservable(expected);
    });
  });

  it('releases its stream on being hidden where there are no shared workers', () => {
    inVirtualTime(() => {
      const own = cold('     o', VALUES);
      const hides = hot('    ---x');
      const expected = cold('o--#', VALUES, jasmine.any(TransportPaused));

      const page = Object.assign(new EventTarget(), { hidden: false });
      hides.subscribe(() =>
        Object.assign(page, { hidden: true }).dispatchEvent(new Event('visibilitychange')),
      );
      const missing = jasmine.createSpy().and.throwError('SharedWorker is not defined');
      expect(open(own, missing, page)).toBeObservable(expected);
    });
  });
});
