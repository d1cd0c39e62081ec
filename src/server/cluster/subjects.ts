import { createHash } from 'node:crypto';

/** A NATS subject of bounded length and plain characters. NATS drops a connection that sends any other. */
export type Subject = string & { readonly brand: 'Subject' };

/** Longer than any real node's name or channel's key. */
const PLAIN_TOKEN = /^[\w-]{1,200}$/;

/**
 * The only way to make a subject. Text that is not short and plain goes in as its hash, so it cannot matter what
 * the text is. The rest goes in as it is, as nodes of the release before expect during an upgrade.
 */
function subject(kind: keyof typeof subjects, ...values: (number | string)[]): Subject {
  const tokens = values
    .map(String)
    .map((text) => (PLAIN_TOKEN.test(text) ? text : createHash('sha256').update(text).digest('base64url')));
  return [kind, ...tokens].join('.') as Subject;
}

/** Subjects carry the term, so nobody hears a deposed leader, and it hears nobody. */
export const subjects = {
  calls: (term: number): Subject => subject('calls', term),
  frames: (term: number, key: string): Subject =>
    subject('frames', term, Buffer.from(key).toString('base64url')),
  answers: (node: string): Subject => subject('answers', node),
  revocations: (): Subject => subject('revocations'),
};
