import type { Journal } from '../../exchange/storage/journal';
import type { IdentityStore } from '../identity/identity-store';

/** Everything that the server keeps. */
export interface Storage {
  readonly journal: Journal;
  readonly identities: IdentityStore;
  close(): Promise<void>;
}
