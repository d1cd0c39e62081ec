import { isGroup, type LayoutArea } from './area';
import { freeId, MAX_PANELS, withPanel, type Layout } from './layout';

/** Shows a panel of this kind: the one there is, or else a new one as a tab with `beside`, if there is room. */
export function withPanelInFront(layout: Layout, kind: string, beside: string): Layout {
  const present = layout.panels.find((panel) => panel.kind === kind);
  if (present) return { ...layout, root: raise(layout.root, present.id) };
  if (layout.panels.length >= MAX_PANELS) return layout;
  return withPanel(layout, { id: freeId(layout, kind), kind }, 'tab', beside);
}

function raise(area: LayoutArea, id: string): LayoutArea {
  if (!isGroup(area)) return { ...area, children: area.children.map((child) => raise(child, id)) };
  return area.tabs.includes(id) ? { ...area, front: id } : area;
}
