/** A page says that it has taken batches after every so many. The relay sends at most twice as many ahead. */
export const BATCHES_PER_RECEIPT = 3;

export type ToRelay =
  | { readonly op: 'connect'; readonly url: string }
  | { readonly op: 'send'; readonly text: string }
  | { readonly op: 'taken' };

export type FromRelay =
  | { readonly type: 'ready' | 'open' | 'closed' }
  | { readonly type: 'batch'; readonly texts: readonly string[] };
