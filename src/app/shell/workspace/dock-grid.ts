import { Orientation, type SerializedDockview } from 'dockview-core';
import { type LayoutArea, isGroup, type Split, tidy } from './area';

type GridNode = SerializedDockview['grid']['root'];

interface Size {
  readonly width: number;
  readonly height: number;
}

const LEAST_PANEL = { minimumWidth: 180, minimumHeight: 100 };

/** A tidy tree in dockview's format, where lengths are pixels and directions alternate from the root's. */
export function toGrid(
  area: LayoutArea,
  titles: ReadonlyMap<string, string>,
  size: Size,
): SerializedDockview {
  const root: Split = isGroup(area)
    ? { share: 1, direction: 'row', children: [{ ...area, share: 1 }] }
    : area;
  const orientation = root.direction === 'row' ? Orientation.HORIZONTAL : Orientation.VERTICAL;
  const [along, across] = root.direction === 'row' ? [size.width, size.height] : [size.height, size.width];
  const panels = Array.from(
    titles,
    ([id, title]) => [id, { id, title, contentComponent: 'slot', ...LEAST_PANEL }] as const,
  );
  return {
    grid: { ...size, orientation, root: toNode(root, across, along) },
    panels: Object.fromEntries(panels),
  };
}

export function fromGrid({ grid }: SerializedDockview): LayoutArea {
  const direction = grid.orientation === Orientation.HORIZONTAL ? 'row' : 'column';
  return tidy({ ...fromNode(grid.root, direction), share: 1 });
}

/** @param size Its length along its parent. @param breadth Its length the other way, which its children divide. */
function toNode(area: LayoutArea, size: number, breadth: number): GridNode {
  if (isGroup(area))
    return { type: 'leaf', size, data: { id: area.front, views: [...area.tabs], activeView: area.front } };
  const data = area.children.map((child) => toNode(child, Math.round(child.share * breadth), size));
  return { type: 'branch', size, data };
}

function fromNode({ data, size = 1 }: GridNode, direction: Split['direction']): LayoutArea {
  const share = Math.max(1, size);
  if (!Array.isArray(data)) return { share, tabs: data.views, front: data.activeView ?? data.views[0] ?? '' };
  const inner = direction === 'row' ? 'column' : 'row';
  return { share, direction, children: data.map((child) => fromNode(child, inner)) };
}
