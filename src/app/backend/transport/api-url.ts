import { API_PREFIX } from '../../../protocol/frames';

export type Query = Readonly<Record<string, string | number | undefined>>;

/** An API route's address. It is relative to the page's base, so the app works under a path prefix. */
export function apiUrl(baseUri: string, path: string, query: Query = {}): URL {
  const url = new URL(`.${API_PREFIX}${path}`, baseUri);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  return url;
}
