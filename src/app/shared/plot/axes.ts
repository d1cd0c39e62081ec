import { CANVAS_FONT, crisp, type Surface } from '../canvas/surface';
import { priceTicks } from '../canvas/ticks';
import type { ThemeColors } from '../theme/theme';
import { PRICE_AXIS_WIDTH, TIME_AXIS_HEIGHT, type PlotSize, type Scale } from './scale';

export const TAG_HEIGHT = 16;
const PRICE_LABEL_GAP = 36;
const INSET = 6;

export interface TimeLabel {
  readonly x: number;
  readonly label: string;
}

export interface Tag {
  readonly y: number;
  readonly label: string;
  readonly fill: string;
}

/** Draws the prices down the right, with `tags` over them, and the times along the bottom. */
export function drawAxes(
  { context, width, height, ratio }: Surface,
  {
    scale,
    tick,
    times,
    tags,
  }: { scale: Scale; tick: number; times: readonly TimeLabel[]; tags: readonly Tag[] },
  colors: ThemeColors,
): void {
  const { area, frame } = scale;
  const bottom = height - TIME_AXIS_HEIGHT;
  const room = PRICE_AXIS_WIDTH - INSET - 2;
  context.fillStyle = colors.line;
  context.fillRect(crisp(area.width, ratio) + 0.5, 0, 1, bottom);
  context.fillRect(0, crisp(bottom, ratio) + 0.5, width, 1);

  context.font = CANVAS_FONT;
  context.textBaseline = 'middle';
  context.textAlign = 'center';
  context.fillStyle = colors.textMuted;
  for (const { x, label } of times) {
    const half = context.measureText(label).width / 2;
    if (x > half && x < area.width) context.fillText(label, x, bottom + TIME_AXIS_HEIGHT / 2 + 1);
  }

  context.textAlign = 'left';
  const prices = priceTicks(Math.max(0, frame.y.from), frame.y.to, area.height / PRICE_LABEL_GAP, tick);
  for (const { value, label } of prices) {
    const y = scale.y(value);
    const covered = tags.some((tag) => Math.abs(tag.y - y) < TAG_HEIGHT - 2);
    if (!covered && y > INSET && y < area.height - INSET)
      context.fillText(label, area.width + INSET, y, room);
  }
  for (const { y, label, fill } of tags.filter((tag) => tag.y >= 0 && tag.y <= area.height)) {
    context.fillStyle = fill;
    context.beginPath();
    context.roundRect(area.width + 1, y - TAG_HEIGHT / 2, PRICE_AXIS_WIDTH - 3, TAG_HEIGHT, 3);
    context.fill();
    context.fillStyle = colors.onSolid;
    context.fillText(label, area.width + INSET, y + 0.5, room);
  }
}

/** Runs `draw` with everything outside `area` left alone. */
export function within(context: CanvasRenderingContext2D, area: PlotSize, draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(0, 0, area.width, area.height);
  context.clip();
  draw();
  context.restore();
}
