import { type LayoutArea, boxesOf } from './area';

/** The styles that put a panel in its place. */
export interface PanelFrame {
  readonly left: string;
  readonly top: string;
  readonly width: string;
  readonly height: string;
  /** The part of the panel's bar that lies under the dock's tabs. */
  readonly '--tabs-width'?: string;
}

/** By panel id. They serve until the dock has loaded and measured the real ones. */
export function estimateFrames(root: LayoutArea): ReadonlyMap<string, PanelFrame> {
  const percent = (fraction: number): string => `${fraction * 100}%`;
  const frames = boxesOf(root).flatMap(([{ tabs }, { left, top, width, height }]) => {
    const frame = { left: percent(left), top: percent(top), width: percent(width), height: percent(height) };
    return tabs.map((id) => [id, frame] as const);
  });
  return new Map(frames);
}
