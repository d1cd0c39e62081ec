import type { Surface } from '../../shared/canvas/surface';
import { timeTicks } from '../../shared/canvas/ticks';
import { drawAxes, within } from '../../shared/plot/axes';
import type { ThemeColors } from '../../shared/theme/theme';
import type { Bubble } from './bubbles';
import type { HeatRaster } from './heat-raster';
import type { HeatScene } from './heat-scene';

const TIME_LABEL_GAP = 80;
const HATCH_GAP = 9;
const LINE_WIDTH = 1.5;
/** A bubble this large has room for an arrow, which tells its side without colour. */
const ARROW_RADIUS = 6;

export interface HeatLook {
  readonly colors: ThemeColors;
  readonly shades: Uint32Array;
  readonly raster: HeatRaster;
}

type Context = CanvasRenderingContext2D;

export function drawHeatmap(surface: Surface, scene: HeatScene, look: HeatLook): void {
  const { context } = surface;
  const { scale } = scene;
  const { colors } = look;
  within(context, scale.area, () => {
    drawHatching(context, scene, colors);
    look.raster.draw(context, scene, look.shades);
    context.fillStyle = `${colors.text}55`;
    context.fillRect(Math.round(scale.x(scene.now)), 0, 1, scale.area.height);
    drawBest(context, scene, colors);
    for (const bubble of scene.bubbles) drawBubble(context, bubble, colors);
  });
  const times = timeTicks(scale.frame.x.from, scale.frame.x.to, scale.area.width / TIME_LABEL_GAP)
    .filter(({ value }) => value <= scene.now)
    .map(({ value, label }) => ({ x: scale.x(value), label }));
  drawAxes(surface, scale.area, times, colors);
}

/** It shows through wherever the book is not known, so that a gap cannot pass for an empty book. */
function drawHatching(context: Context, { scale }: HeatScene, colors: ThemeColors): void {
  const { width, height } = scale.area;
  context.beginPath();
  for (let x = 0; x < width + height; x += HATCH_GAP) {
    context.moveTo(x, 0);
    context.lineTo(x - height, height);
  }
  context.strokeStyle = colors.line;
  context.stroke();
}

/** Each line lies just outside its price, so that both show when the spread is less than a pixel. */
function drawBest(context: Context, scene: HeatScene, colors: ThemeColors): void {
  const bid = pathOf(scene, 'bid', LINE_WIDTH / 2);
  const ask = pathOf(scene, 'ask', -LINE_WIDTH / 2);
  context.lineJoin = 'bevel';
  context.strokeStyle = `${colors.surface}99`;
  context.lineWidth = 2 * LINE_WIDTH;
  context.stroke(bid);
  context.stroke(ask);
  context.lineWidth = LINE_WIDTH;
  context.strokeStyle = colors.buy;
  context.stroke(bid);
  context.strokeStyle = colors.sell;
  context.stroke(ask);
}

function pathOf({ grid, scale }: HeatScene, best: 'bid' | 'ask', shift: number): Path2D {
  const path = new Path2D();
  let reached = NaN;
  for (const { left, right, column } of grid.strips) {
    const y = scale.y(column[best]) + shift;
    if (Number.isNaN(y)) continue;
    if (left === reached) path.lineTo(left, y);
    else path.moveTo(left, y);
    path.lineTo(right, y);
    reached = right;
  }
  return path;
}

function drawBubble(context: Context, { x, y, radius, side }: Bubble, colors: ThemeColors): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fillStyle = `${colors[side]}d9`;
  context.fill();
  context.lineWidth = 1;
  context.strokeStyle = `${colors.surface}b3`;
  context.stroke();
  if (radius < ARROW_RADIUS) return;
  const rise = side === 'buy' ? -3 : 3;
  context.beginPath();
  context.moveTo(x, y + rise);
  context.lineTo(x + 3, y - rise * 0.7);
  context.lineTo(x - 3, y - rise * 0.7);
  context.fillStyle = `${colors.onSolid}b3`;
  context.fill();
}
