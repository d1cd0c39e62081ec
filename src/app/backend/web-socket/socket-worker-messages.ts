/** A page says that it has taken batches after every so many. The worker sends at most twice as many ahead. */
export const BATCHES_PER_RECEIPT = 3;

export type ToSocketWorker =
  | { readonly op: 'connect'; readonly url: string }
  | { readonly op: 'send'; readonly text: string }
  | { readonly op: 'taken' };

export type FromSocketWorker =
  | { readonly type: 'ready' | 'open' | 'closed' }
  | { readonly type: 'batch'; readonly texts: readonly string[] };
