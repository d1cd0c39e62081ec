import type { Logger } from 'pino';
import { every, type Cancel, type Clock } from '../../exchange/ports/clock';
import type { IdentityStore } from '../identity/identity-store';
import type { Revocations } from '../identity/revocations';
import type { Streams } from './streams';

const RECHECK_MS = 30_000;

/** Ends a credential's streams when its end is announced and, in case the news was lost, when storage lacks it. */
export function followRevocations(
  streams: Streams,
  {
    store,
    revocations,
    clock,
    log,
  }: { store: IdentityStore; revocations: Revocations; clock: Clock; log: Logger },
): Cancel {
  const stopListening = revocations.listen((id) => streams.revoke([id]));
  const stopChecking = every(clock, RECHECK_MS, () => {
    store.missing(streams.credentialIds()).then(
      (ids) => streams.revoke(ids),
      (error: unknown) => log.warn({ err: error }, 'Open streams could not be rechecked'),
    );
  });
  return () => {
    stopListening();
    stopChecking();
  };
}
