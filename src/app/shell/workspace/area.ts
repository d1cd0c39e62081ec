/** Panels that share one place, of which one is in front. */
export interface Group {
  /** Its part of the parent's length, relative to its siblings. */
  readonly share: number;
  readonly tabs: readonly string[];
  readonly front: string;
}

export interface Split {
  readonly share: number;
  readonly direction: 'row' | 'column';
  readonly children: readonly LayoutArea[];
}

/** How the workspace is divided: a tree whose leaves hold panels by id. */
export type LayoutArea = Group | Split;

export type PanelPlacement = 'tab' | 'left' | 'right' | 'above' | 'below';

/** A box as fractions of the workspace. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const NOTHING: Split = { share: 1, direction: 'row', children: [] };
const WHOLE: Box = { left: 0, top: 0, width: 1, height: 1 };
/** No area is squeezed to less than this part of its parent. */
const LEAST_SHARE = 0.05;
/** The dock works in whole pixels, so a share comes back from it changed by up to this much. */
const ROUNDING = 0.005;

export function isGroup(area: LayoutArea): area is Group {
  return 'tabs' in area;
}

export function groupsOf(area: LayoutArea): Group[] {
  return isGroup(area) ? [area] : area.children.flatMap(groupsOf);
}

/** Drops what is empty, dissolves needless splits so that directions alternate, and makes shares sum to 1. */
export function tidy(area: LayoutArea): LayoutArea {
  if (isGroup(area)) return area.tabs.length > 0 ? area : NOTHING;
  const children = area.children
    .map(tidy)
    .flatMap((child) =>
      !isGroup(child) && (child.direction === area.direction || child.children.length === 0)
        ? child.children.map((inner) => ({ ...inner, share: inner.share * child.share }))
        : [child],
    );
  const [first] = children;
  if (!first) return NOTHING;
  if (children.length === 1) return { ...first, share: area.share };
  const total = children.reduce((sum, { share }) => sum + share, 0);
  return { ...area, children: children.map((child) => ({ ...child, share: child.share / total })) };
}

export function keepPanels(root: LayoutArea, keep: (id: string) => boolean): LayoutArea {
  return mapGroups(root, (group) => {
    const tabs = group.tabs.filter(keep);
    return { ...group, tabs, front: keep(group.front) ? group.front : (tabs[0] ?? '') };
  });
}

/** Puts a panel, new or not, in front beside another. With no such other, it goes to the right edge. */
export function place(
  root: LayoutArea,
  id: string,
  placement: PanelPlacement,
  beside: string | undefined,
): LayoutArea {
  const rest = keepPanels(root, (other) => other !== id);
  const alone: Group = { share: 1, tabs: [id], front: id };
  const target = groupsOf(rest).find(({ tabs }) => beside !== undefined && tabs.includes(beside));
  if (!target) return tidy({ share: 1, direction: 'row', children: [{ ...rest, share: 3 }, alone] });

  return mapGroups(rest, (group) => {
    if (group !== target) return group;
    if (placement === 'tab') return { ...group, tabs: [...group.tabs, id], front: id };
    const pair = [{ ...group, share: 1 }, alone];
    return {
      share: group.share,
      direction: placement === 'left' || placement === 'right' ? 'row' : 'column',
      children: placement === 'left' || placement === 'above' ? pair.toReversed() : pair,
    };
  });
}

/** Scales a panel's length along a direction, at the cost of its nearest neighbours that way. */
export function stretch(
  area: LayoutArea,
  id: string,
  direction: Split['direction'],
  factor: number,
): LayoutArea {
  if (isGroup(area)) return area;
  const children = area.children.map((child) => {
    if (!groupsOf(child).some(({ tabs }) => tabs.includes(id))) return child;
    if (area.direction !== direction || divides(child, id, direction))
      return stretch(child, id, direction, factor);
    const share = Math.min(1 - LEAST_SHARE, Math.max(LEAST_SHARE, child.share * factor));
    return { ...child, share: (share * (1 - child.share)) / (1 - share) };
  });
  return tidy({ ...area, children });
}

/** Where each group of a tidy tree lies. */
export function boxesOf(area: LayoutArea, box: Box = WHOLE): [Group, Box][] {
  if (isGroup(area)) return [[area, box]];
  let before = 0;
  return area.children.flatMap((child) => {
    const part =
      area.direction === 'row'
        ? { ...box, left: box.left + before * box.width, width: child.share * box.width }
        : { ...box, top: box.top + before * box.height, height: child.share * box.height };
    before += child.share;
    return boxesOf(child, part);
  });
}

/** Whether a split in this direction lies on the way down to the panel. */
function divides(area: LayoutArea, id: string, direction: Split['direction']): boolean {
  if (isGroup(area) || !groupsOf(area).some(({ tabs }) => tabs.includes(id))) return false;
  return area.direction === direction || area.children.some((child) => divides(child, id, direction));
}

function mapGroups(root: LayoutArea, change: (group: Group) => LayoutArea): LayoutArea {
  const visit = (area: LayoutArea): LayoutArea =>
    isGroup(area) ? change(area) : { ...area, children: area.children.map(visit) };
  return tidy(visit(root));
}

export function bringToFront(area: LayoutArea, id: string): LayoutArea {
  if (!isGroup(area)) return { ...area, children: area.children.map((child) => bringToFront(child, id)) };
  return area.tabs.includes(id) ? { ...area, front: id } : area;
}

/** Whether two tidy trees put the same panels in the same places, whichever tabs are in front. */
export function sameArea(one: LayoutArea, other: LayoutArea | undefined): boolean {
  if (!other || Math.abs(one.share - other.share) > ROUNDING) return false;
  if (isGroup(one)) return isGroup(other) && one.tabs.join() === other.tabs.join();
  return (
    !isGroup(other) &&
    one.direction === other.direction &&
    one.children.length === other.children.length &&
    one.children.every((child, index) => sameArea(child, other.children[index]))
  );
}

/** Gives the group that holds a panel these tabs. */
export function withTabs(
  root: LayoutArea,
  id: string,
  { tabs, front }: Pick<Group, 'tabs' | 'front'>,
): LayoutArea {
  return mapGroups(root, (group) => (group.tabs.includes(id) ? { ...group, tabs, front } : group));
}
