import {
  type LayoutArea,
  bringToFront,
  groupsOf,
  keepPanels,
  place,
  type PanelPlacement,
  sameArea,
} from './area';
import { PANEL_KINDS, type PanelKind } from './panel-kinds';

export const MAX_PANELS = 40;

export interface PanelState {
  readonly id: string;
  readonly kind: string;
  /** The id of the market it stays on. Without one it is linked to the page's. */
  readonly pin?: string;
  readonly settings?: Readonly<Record<string, unknown>>;
}

/** An arrangement of panels. It is the app's own format, so saved ones outlive the docking library's. */
export interface Layout {
  readonly root: LayoutArea;
  /** Oldest first, which is the order in which those of one kind are numbered. */
  readonly panels: readonly PanelState[];
}

/** A panel with what is needed to show it. */
export interface PanelView extends PanelState {
  readonly type: PanelKind;
  /** Empty for the first of its kind; then " 2", " 3" and so on. */
  readonly suffix: string;
  readonly name: string;
}

/** Leaves out any panel whose kind this build does not have. */
export function viewsOf(panels: readonly PanelState[]): PanelView[] {
  return panels.flatMap((panel, index) => {
    const type = PANEL_KINDS.find(({ kind }) => kind === panel.kind);
    const older = panels.slice(0, index).filter(({ kind }) => kind === panel.kind).length;
    const suffix = older === 0 ? '' : ` ${older + 1}`;
    return type ? [{ ...panel, type, suffix, name: type.title + suffix }] : [];
  });
}

/** The layout with only those panels that have both a known kind and a place. */
export function reconcile({ root, panels }: Layout): Layout {
  const placed = new Set(groupsOf(root).flatMap(({ tabs }) => tabs));
  const kept = new Set(viewsOf(panels).flatMap(({ id }) => (placed.has(id) ? [id] : [])));
  return { root: keepPanels(root, (id) => kept.has(id)), panels: panels.filter(({ id }) => kept.has(id)) };
}

/** Whether two layouts differ by no more than which tabs are in front. */
export function sameLayout(one: Layout, other: Layout): boolean {
  const text = ({ panels }: Layout): string =>
    JSON.stringify(panels.map(({ id, kind, pin, settings }) => [id, kind, pin, settings]));
  return sameArea({ ...one.root, share: other.root.share }, other.root) && text(one) === text(other);
}

export function freeId({ panels }: Layout, kind: string): string {
  for (let count = 1; ; count++) {
    const id = count === 1 ? kind : `${kind}-${count}`;
    if (!panels.some((panel) => panel.id === id)) return id;
  }
}

export function withPanel(
  layout: Layout,
  panel: PanelState,
  placement: PanelPlacement,
  beside?: string,
): Layout {
  return { root: place(layout.root, panel.id, placement, beside), panels: [...layout.panels, panel] };
}

export function withoutPanel(layout: Layout, id: string): Layout {
  return reconcile({ ...layout, panels: layout.panels.filter((panel) => panel.id !== id) });
}

export function withChange(layout: Layout, id: string, change: (panel: PanelState) => PanelState): Layout {
  return { ...layout, panels: layout.panels.map((panel) => (panel.id === id ? change(panel) : panel)) };
}

/** Shows a panel of this kind: the one there is, or else a new one as a tab with `beside`, if there is room. */
export function withPanelInFront(layout: Layout, kind: string, beside: string): Layout {
  const present = layout.panels.find((panel) => panel.kind === kind);
  if (present) return { ...layout, root: bringToFront(layout.root, present.id) };
  if (layout.panels.length >= MAX_PANELS) return layout;
  return withPanel(layout, { id: freeId(layout, kind), kind }, 'tab', beside);
}
