import { InjectionToken, signal, type Signal } from '@angular/core';
import type { StoredSignal } from '../settings/stored-signal';

/** What a panel knows of its place in the workspace. */
export interface PanelContext {
  /** False behind another tab. A panel must do no drawing then. */
  readonly visible: Signal<boolean>;
  /** True for the one panel that is outlined, and that hotkeys act on. */
  readonly active: Signal<boolean>;
  /**
   * A setting of this panel alone, saved with the layout as JSON. `parse` sees what was stored, which may
   * come from an imported file, and returns undefined for a value that is unfit.
   */
  stored<T>(key: string, fallback: T, parse: (value: unknown) => T | undefined): StoredSignal<T>;
}

/** Outside a workspace, as in a test, a panel is always visible and its settings are not kept. */
export const PANEL_CONTEXT = new InjectionToken<PanelContext>('PANEL_CONTEXT', {
  factory: (): PanelContext => ({
    visible: signal(true),
    active: signal(false),
    stored: (_key, fallback) => signal(fallback),
  }),
});
