import { MAX_MARKET_ID_LENGTH, nameFault } from '../../../domain/market-names';
import { isRecord } from '../../shared/settings/is-record';
import { type LayoutArea, groupsOf } from './area';
import { type Layout, MAX_PANELS, type PanelState, reconcile } from './layout';

const FORMAT = 'tickbook-layout';
const VERSION = 1;
export const MAX_LAYOUT_BYTES = 200_000;
export const MAX_NAME_LENGTH = 40;

/** Its message is a sentence for the user. */
export class LayoutError extends Error {}

export interface NamedLayout {
  readonly name: string;
  readonly layout: Layout;
}

/** The same text is kept in the browser and exported. */
export function writeLayout({ name, layout }: NamedLayout): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, name, ...layout });
}

/** @throws LayoutError */
export function readLayout(text: string): NamedLayout {
  const file = parseJson(text);
  if (!isRecord(file) || file['format'] !== FORMAT) throw new LayoutError('It is not a Tickbook layout.');
  const { version, name, panels: list, root: tree } = file;
  if (version !== VERSION) throw new LayoutError(`Only layouts of version ${VERSION} can be read here.`);
  if (typeof name !== 'string' || name.trim() === '') throw new LayoutError('It has no name.');
  if (!Array.isArray(list)) throw new LayoutError('It has no list of panels.');
  if (list.length > MAX_PANELS) throw new LayoutError(`It has more than ${MAX_PANELS} panels.`);

  const panels = list.map(readPanel);
  const root = readArea(tree, 0);
  const ids = new Set(panels.map(({ id }) => id));
  const tabs = groupsOf(root).flatMap((group) => group.tabs);
  if (tabs.length !== panels.length || !tabs.every((id) => ids.delete(id)))
    throw new LayoutError('Its panels and their places do not match.');
  return { name: name.trim().slice(0, MAX_NAME_LENGTH), layout: reconcile({ root, panels }) };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause: unknown) {
    throw new LayoutError('It is not valid JSON.', { cause });
  }
}

function readPanel(value: unknown): PanelState {
  const { id, kind, pin, settings } = isRecord(value) ? value : {};
  if (
    typeof id !== 'string' ||
    !/^[a-z]+(-\d+)?$/.test(id) ||
    id in Object.prototype ||
    typeof kind !== 'string'
  )
    throw new LayoutError('A panel has no proper id or kind.');
  if (pin !== undefined && !isMarketId(pin))
    throw new LayoutError('A panel is pinned to something that is not a market.');
  return { id, kind, ...(pin && { pin }), ...(isRecord(settings) && { settings }) };
}

function isMarketId(value: unknown): value is string {
  return (
    typeof value === 'string' &&
    value.length <= MAX_MARKET_ID_LENGTH &&
    /^\w+:./.test(value) &&
    nameFault(value) === undefined
  );
}

function readArea(value: unknown, depth: number): LayoutArea {
  const { share, tabs, front, direction, children } = isRecord(value) ? value : {};
  if (typeof share === 'number' && share > 1e-9 && share < 1e9 && depth <= MAX_PANELS) {
    if (isTextList(tabs) && typeof front === 'string' && tabs.includes(front)) return { share, tabs, front };
    if ((direction === 'row' || direction === 'column') && Array.isArray(children))
      return { share, direction, children: children.map((child) => readArea(child, depth + 1)) };
  }
  throw new LayoutError('Its arrangement is damaged.');
}

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
