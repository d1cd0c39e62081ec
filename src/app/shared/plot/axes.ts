import { CANVAS_FONT, crisp, type Surface } from '../canvas/surface';
import type { ThemeColors } from '../theme/theme';
import { TIME_AXIS_HEIGHT, type PlotSize } from './scale';

export interface TimeLabel {
  readonly x: number;
  readonly label: string;
}

/** Draws the lines of both axes, and the times along the bottom. `PriceLabels` writes the prices. */
export function drawAxes(
  { context, width, height, ratio }: Surface,
  area: PlotSize,
  times: readonly TimeLabel[],
  colors: ThemeColors,
): void {
  const bottom = height - TIME_AXIS_HEIGHT;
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
