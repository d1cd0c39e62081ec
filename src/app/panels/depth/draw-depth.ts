import { CANVAS_FONT, crisp, type Surface } from '../../shared/canvas/surface';
import type { Point } from '../../shared/plot/viewport';
import type { ThemeColors } from '../../shared/theme/theme';
import type { DepthScene, SlopeShape } from './depth-scene';

/** @param rank The level that a sweep is shown to; 0 for none. */
export function drawDepth(surface: Surface, scene: DepthScene, rank: number, colors: ThemeColors): void {
  drawGrid(surface, scene, colors);
  for (const slope of scene.slopes) drawSlope(surface, scene.floor, slope, colors[slope.side]);
  const end = scene.pointOf(rank);
  const swept = scene.slopes[rank < 0 ? 0 : 1];
  if (end && swept) drawSweep(surface, scene, swept, end, colors);
  drawLabels(surface, scene, colors);
}

function drawGrid({ context, width, ratio }: Surface, scene: DepthScene, colors: ThemeColors): void {
  context.beginPath();
  for (const y of [scene.floor, ...scene.sizeTicks.map((tick) => tick.y)]) {
    context.moveTo(0, crisp(y, ratio));
    context.lineTo(width, crisp(y, ratio));
  }
  context.moveTo(crisp(scene.midX, ratio), 0);
  context.lineTo(crisp(scene.midX, ratio), scene.floor);
  context.strokeStyle = colors.line;
  context.stroke();
}

function outlineOf({ steps, edge }: SlopeShape, floor: number): Path2D {
  const path = new Path2D();
  let height = floor;
  for (const { x, y } of steps) {
    path.lineTo(x, height);
    path.lineTo(x, y);
    height = y;
  }
  path.lineTo(edge, height);
  return path;
}

function areaOf(slope: SlopeShape, floor: number): Path2D {
  const path = outlineOf(slope, floor);
  path.lineTo(slope.edge, floor);
  return path;
}

function drawSlope({ context }: Surface, floor: number, slope: SlopeShape, color: string): void {
  const fade = context.createLinearGradient(0, 0, 0, floor);
  fade.addColorStop(0, `${color}4d`);
  fade.addColorStop(1, `${color}0f`);
  context.fillStyle = fade;
  context.fill(areaOf(slope, floor));
  context.strokeStyle = color;
  context.lineWidth = 1.5;
  context.lineJoin = 'round';
  context.stroke(outlineOf(slope, floor));
}

function drawSweep(
  { context, ratio }: Surface,
  { floor, midX }: DepthScene,
  slope: SlopeShape,
  end: Point,
  colors: ThemeColors,
): void {
  const color = colors[slope.side];
  context.save();
  context.clip(areaOf(slope, floor));
  context.fillStyle = `${color}40`;
  context.fillRect(midX, 0, end.x - midX, floor);
  context.restore();

  context.beginPath();
  context.moveTo(crisp(end.x, ratio), floor);
  context.lineTo(crisp(end.x, ratio), end.y);
  context.lineWidth = 1;
  context.strokeStyle = color;
  context.stroke();

  context.beginPath();
  context.arc(end.x, end.y, 4.5, 0, 2 * Math.PI);
  context.fillStyle = color;
  context.fill();
  context.lineWidth = 2;
  context.strokeStyle = colors.surface;
  context.stroke();
}

function drawLabels({ context, width }: Surface, scene: DepthScene, colors: ThemeColors): void {
  context.font = CANVAS_FONT;
  context.fillStyle = colors.textMuted;
  context.textAlign = 'center';
  for (const { x, label } of scene.priceTicks) {
    const half = context.measureText(label).width / 2 + 4;
    if (x > half && x < width - half) context.fillText(label, x, scene.floor + 15);
  }
  // The valley is the one place that the slopes leave free.
  context.strokeStyle = colors.surface;
  context.lineWidth = 4;
  for (const { y, label } of scene.sizeTicks) {
    if (y < 10) continue;
    context.strokeText(label, scene.midX, y + 4);
    context.fillText(label, scene.midX, y + 4);
  }
}
