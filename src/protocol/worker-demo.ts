/** A shared worker is not told when a page goes, so the page says so. */
export interface DemoControl {
  readonly op: 'leave';
}

/** After either of these the worker serves the page no more. */
export type DemoEnd =
  /** Another worker has taken the account over. */
  { readonly phase: 'superseded' } | { readonly phase: 'failed'; readonly reason: string };

export type DemoState =
  | { readonly phase: 'starting' }
  | { readonly phase: 'running'; readonly storage: 'indexedDb' | 'memory' }
  | DemoEnd;
