import type { Tamper } from '../server';

/** One way to break an invariant. It must be caught by that one, and not merely by some other. */
export interface Sabotage {
  readonly name: string;
  /** How the invariant's report begins. */
  readonly breaks: string;
  /** Changes a class until the returned function is called. */
  readonly patch?: () => () => void;
  readonly tamper?: Tamper;
}

/** Replaces a method or a getter. The replacement is given the original, bound, and then the arguments. */
export function patch(
  type: { prototype: object },
  name: string,
  replacement: (original, ...args) => unknown,
) {
  return () => {
    const was = Object.getOwnPropertyDescriptor(type.prototype, name);
    if (!was) throw new Error(`There is no ${name} left to sabotage.`);
    const kind = was.get ? 'get' : 'value';
    function patched(this: unknown, ...args) {
      return replacement.call(this, was[kind].bind(this), ...args);
    }
    Object.defineProperty(type.prototype, name, { ...was, [kind]: patched });
    return () => void Object.defineProperty(type.prototype, name, was);
  };
}

/** A journal that stores something other than what it is given. */
export function storing(rewrite: (commit) => object): Tamper {
  return (journal) => {
    const store = journal.commit;
    journal.commit = (commit) => store({ ...commit, ...rewrite(commit) });
  };
}
