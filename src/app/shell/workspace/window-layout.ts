import { isRecord } from '../../shared/settings/is-record';
import type { Layout } from './layout';
import { type NamedLayout, readLayout, writeLayout } from './layout-file';
import type { LayoutStore } from './layout-store';

const KEY = 'layout';
const VERSION = 1;

/** A window's own copy of a named layout. */
export interface WindowLayout extends NamedLayout {
  /** What the name held when this window last opened or saved it. */
  readonly base: Layout;
  /** Whether this window has changed more than which tabs are in front. */
  readonly isEdited: boolean;
}

/** @throws if there is no room. */
export function saveWindowLayout(store: LayoutStore, { name, layout, base, isEdited }: WindowLayout): void {
  const texts = { layout: writeLayout({ name, layout }), base: writeLayout({ name, layout: base }) };
  store.set(KEY, JSON.stringify({ version: VERSION, ...texts, isEdited }));
}

export function loadWindowLayout(store: LayoutStore): WindowLayout | undefined {
  const text = store.get(KEY);
  if (text === undefined) return undefined;
  try {
    const stored: unknown = JSON.parse(text);
    const { version, layout, base, isEdited } = isRecord(stored) ? stored : {};
    if (version !== VERSION) throw new Error(`It is not of version ${VERSION}.`);
    return {
      ...readLayout(String(layout)),
      base: readLayout(String(base)).layout,
      isEdited: isEdited === true,
    };
  } catch (error: unknown) {
    console.warn('A window’s layout could not be read, so the named one applies.', error);
    return undefined;
  }
}
