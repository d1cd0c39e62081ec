import { createHash } from 'node:crypto';

/** A NATS subject of bounded length and plain characters. NATS drops a connection that sends any other. */
export type Subject = string & { readonly brand: 'Subject' };

/** The only way to make a subject. Text goes in as its hash, so it cannot matter what the text is. */
function subject(kind: keyof typeof subjects, ...values: (number | string)[]): Subject {
  const tokens = values.map((value) =>
    typeof value === 'number' ? value : createHash('sha256').update(value).digest('base64url'),
  );
  return [kind, ...tokens].join('.') as Subject;
}

/** Subjects carry the term, so nobody hears a deposed leader, and it hears nobody. */
export const subjects = {
  calls: (term: number): Subject => subject('calls', term),
  frames: (term: number, key: string): Subject => subject('frames', term, key),
  answers: (node: string): Subject => subject('answers', node),
  revocations: (): Subject => subject('revocations'),
};
