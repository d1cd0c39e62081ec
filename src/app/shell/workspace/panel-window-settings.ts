import { isRecord } from '../../shared/settings/is-record';

const KEY = 'tickbook.window.panel';
const VERSION = 1;

export type PanelSettings = Readonly<Record<string, unknown>>;

/** A new window gets a copy of its opener's session storage, so this also hands settings on to one. */
export function saveWindowSettings(kind: string, settings: PanelSettings): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ version: VERSION, kind, settings }));
  } catch (error: unknown) {
    console.warn('The panel’s settings could not be saved for its window.', error);
  }
}

export function loadWindowSettings(kind: string): PanelSettings {
  try {
    const stored: unknown = JSON.parse(sessionStorage.getItem(KEY) ?? '{}');
    const isOurs = isRecord(stored) && stored['version'] === VERSION && stored['kind'] === kind;
    return isOurs && isRecord(stored['settings']) ? stored['settings'] : {};
  } catch (error: unknown) {
    console.warn('The panel’s settings could not be read, so its defaults apply.', error);
    return {};
  }
}
