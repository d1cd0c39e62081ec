const MAX_LENGTH = 200;
/** Bounds the work of the patterns below. */
const MAX_READ = 1000;

/** An error as one short line, less whatever could be private: queries, logins, quoted text and tokens. */
export function describeError(error: unknown): string {
  // Anything else that is thrown could be any data at all.
  if (!(error instanceof Error)) return `A thrown ${typeof error}`;
  return `${error.name}: ${error.message}`
    .slice(0, MAX_READ)
    .replace(/[\r\n].*/s, '')
    .replace(/[?#]\S+/g, '')
    .replace(/\/\/[^\s/]*@/g, '//')
    .replace(/["“].*["”]/, '"…"')
    .replace(/Bearer \S+|(?=[\w-]*\d)[\w-]{20,}|[\w-]{32,}/gi, '…')
    .slice(0, MAX_LENGTH);
}
