import { computed, inject, signal, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';
import { injectIsReplay } from '../../state/market-data/desk-signal';
import { PANEL_KINDS } from './panel-kinds';

/** The query that makes the page a panel's own window, as in `?panel=ladder&pinned=true`. */
export interface PanelAddress {
  readonly panel: string;
  /** Whether it keeps its market. Otherwise it follows the window that opened it. */
  readonly pinned?: true;
}

/** Undefined on a whole desk, which a replay always is. */
export function injectPanelAddress(): Signal<PanelAddress | undefined> {
  const route = inject(ActivatedRoute, { optional: true });
  if (!route || injectIsReplay()) return signal(undefined);
  const query = toSignal(route.queryParamMap, { requireSync: true });
  return computed(() => {
    const type = PANEL_KINDS.find(({ kind }) => kind === query().get('panel'));
    return type && { panel: type.kind, pinned: query().has('pinned') || undefined };
  });
}
