/** Under a prefix that starts with one of these, a path could be read both with the prefix and without. */
const OWN_PATHS = ['api', 'media', 'healthz', 'readyz', 'metrics'];

/** So plain that it needs no escaping in a page, a URL or a cookie. */
const SEGMENT = /^[\w-][\w.-]*$/;

/** A prefix as `/desk`, or empty for the root. Throws a sentence that says what is wrong. */
export function toBasePath(text: string): string {
  const trimmed = text.replace(/^\/|\/$/g, '');
  if (trimmed === '') return '';
  const segments = trimmed.split('/');
  if (!segments.every((segment) => SEGMENT.test(segment)))
    throw new Error('It must be a path such as /desk, of letters, digits, hyphens, underscores and dots.');
  const taken = OWN_PATHS.find((name) => name === segments[0]);
  if (taken) throw new Error(`It cannot start with /${taken}, which the server uses itself.`);
  return `/${trimmed}`;
}

/** A request's URL as the routes know it. Some proxies take the prefix off, and others leave it on. */
export function withoutBasePath(url: string, basePath: string): string {
  if (basePath === '' || !url.startsWith(basePath)) return url;
  const rest = url.slice(basePath.length);
  if (rest.startsWith('/')) return rest;
  return rest === '' || rest.startsWith('?') ? `/${rest}` : url;
}
