import type { Frame } from '../../protocol/frames';
import type { Commit } from './journal';

/** What the exchange tells its host, for logs and metrics. None of these may throw. */
export interface Observer {
  /** Something failed that no caller is waiting to hear about. */
  failed(activity: string, error: unknown): void;
  /** A commit is about to be written. The function it returns is called once that commit is durable. */
  committing?(commit: Commit): () => void;
  /** A command's id had been seen before. */
  repeated?(accountId: string, commandId: string): void;
  /** A frame was handed to one client. `skipped` updates were merged into it or, in a `gap` snapshot, dropped. */
  sent?(frame: Frame, skipped: number): void;
  /** A venue's or a recording's book was rebuilt after going stale. */
  resynced?(marketId: string): void;
}
