import type { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import { CANVAS_FONT, CANVAS_FONT_FAMILY, type Surface } from '../../shared/canvas/surface';
import { abbreviate, compactSize } from '../../shared/format/compact';
import { asChange } from '../../shared/format/format';
import { timeOfDay } from '../../shared/format/time';
import { drawAxes, within } from '../../shared/plot/axes';
import type { ThemeColors } from '../../shared/theme/theme';
import type { FootprintCell, FootprintScene, ShownBar } from './footprint-scene';

const DELTA_HEIGHT = 20;
const CUMULATIVE_HEIGHT = 52;
export const FOOTER_HEIGHT = DELTA_HEIGHT + CUMULATIVE_HEIGHT;

/** Narrower bars show their volumes by colour only. */
const TEXT_WIDTH = 70;
const CANDLE_WIDTH = 8;
const TIME_LABEL_GAP = 70;
const CELL_FONT = `10px ${CANVAS_FONT_FAMILY}`;
const SIDES: readonly Side[] = ['sell', 'buy'];

type Context = CanvasRenderingContext2D;

export function drawFootprint(surface: Surface, scene: FootprintScene, colors: ThemeColors): void {
  const { context } = surface;
  const { scale, bars } = scene;
  const volumes = bars.flatMap(({ cells }) =>
    cells.flatMap((cell) => SIDES.map((side) => cell.volumes[side])),
  );
  const most = Math.max(...volumes.map((volume) => volume.toNumber()));
  context.textBaseline = 'middle';
  within(context, scale.area, () => {
    for (const bar of bars) {
      drawCandle(context, scene, bar, colors);
      for (const cell of bar.cells) drawCell(context, boxOf(scene, bar, cell), cell, most, colors);
    }
  });
  within(context, { width: scale.area.width, height: surface.height }, () => {
    drawDeltas(context, scene, colors);
    drawCumulative(context, scene, colors);
  });
  drawFooterLabels(surface, scene, colors);

  const every = Math.ceil(TIME_LABEL_GAP / (scale.x(1) - scale.x(0)));
  const times = bars
    .filter((_, index) => (bars.length - 1 - index) % every === 0)
    .map(({ bar, left, right }) => ({ x: (left + right) / 2, label: timeOfDay(bar.time) }));
  drawAxes(surface, scale.area, times, colors);
}

function boxOf(
  { scale, bands }: FootprintScene,
  { left, right }: ShownBar,
  { band }: FootprintCell,
): DOMRect {
  const x = Math.round(left + CANDLE_WIDTH);
  const y = Math.round(scale.y(bands.floorOf(band + 1)));
  return new DOMRect(x, y, Math.round(right - 2) - x, Math.round(scale.y(bands.floorOf(band))) - y - 1);
}

function drawCandle(
  context: Context,
  { scale, bands }: FootprintScene,
  shown: ShownBar,
  colors: ThemeColors,
): void {
  const [open, close] = [scale.y(Number(shown.bar.open)), scale.y(Number(shown.bar.close))];
  const traded = shown.cells.map(({ band }) => band);
  const top = scale.y(bands.floorOf(Math.max(...traded) + 1));
  const x = Math.round(shown.left) + 3;
  context.fillStyle = colors.lineStrong;
  context.fillRect(x + 1, top, 1, scale.y(bands.floorOf(Math.min(...traded))) - top);
  context.fillStyle = close <= open ? colors.buy : colors.sell;
  context.fillRect(x, Math.min(open, close), 3, Math.max(2, Math.abs(open - close)));
}

function drawCell(
  context: Context,
  box: DOMRect,
  cell: FootprintCell,
  most: number,
  colors: ThemeColors,
): void {
  const half = box.width / 2;
  const [x, y] = [box.x + half, box.y + box.height / 2 + 0.5];
  const roomy = box.width >= TEXT_WIDTH;
  for (const side of SIDES) {
    const volume = cell.volumes[side];
    const selling = side === 'sell';
    context.fillStyle = colors[side];
    context.globalAlpha = 0.04 + (roomy ? 0.42 : 0.9) * (volume.toNumber() / most) ** 0.7;
    context.fillRect(selling ? box.x : x, box.y, half, box.height);
    context.globalAlpha = 1;
    if (cell.imbalance[side]) context.fillRect(selling ? box.x : box.right - 3, box.y, 3, box.height);
    if (!roomy) continue;
    context.font = cell.imbalance[side] ? `700 ${CELL_FONT}` : CELL_FONT;
    context.fillStyle = volume.isZero
      ? colors.textMuted
      : cell.imbalance[side]
        ? colors.text
        : colors.textSoft;
    context.textAlign = selling ? 'right' : 'left';
    context.fillText(short(volume), selling ? x - 5 : x + 5, y, half - 9);
  }
  if (roomy) {
    context.font = CELL_FONT;
    context.fillStyle = colors.textMuted;
    context.textAlign = 'center';
    context.fillText('×', x, y);
  }
  context.strokeStyle = colors.warning;
  if (cell.busiest) context.strokeRect(box.x + 0.5, box.y + 0.5, box.width - 1, box.height - 1);
}

function drawDeltas(context: Context, { scale, bars }: FootprintScene, colors: ThemeColors): void {
  const top = scale.area.height;
  const most = Math.max(...bars.map(({ delta }) => delta.abs().toNumber())) || 1;
  context.font = CANVAS_FONT;
  context.textAlign = 'center';
  for (const { left, right, delta, partial } of bars) {
    context.fillStyle = delta.sign < 0 ? colors.sell : colors.buy;
    context.globalAlpha = 0.06 + (0.36 * delta.abs().toNumber()) / most;
    context.fillRect(Math.round(left) + 1, top + 2, Math.round(right - left) - 2, DELTA_HEIGHT - 3);
    context.globalAlpha = 1;
    context.fillStyle = colors.text;
    const label = (partial ? '~ ' : '') + asChange(short(delta)).text;
    if (right - left >= TEXT_WIDTH * 0.7)
      context.fillText(label, (left + right) / 2, top + DELTA_HEIGHT / 2 + 1);
  }
}

/** Each bar's stretch of the line runs from the sum before it to the sum after it. */
function drawCumulative(context: Context, { scale, bars }: FootprintScene, colors: ThemeColors): void {
  const [first] = bars;
  if (!first) return;
  const points = [
    { x: first.left, sum: first.cumulative.minus(first.delta).toNumber() },
    ...bars.map(({ right, cumulative }) => ({ x: right, sum: cumulative.toNumber() })),
  ];
  const low = Math.min(...points.map(({ sum }) => sum));
  const spread = Math.max(...points.map(({ sum }) => sum)) - low || 1;
  const bottom = scale.area.height + FOOTER_HEIGHT;
  context.beginPath();
  for (const { x, sum } of points)
    context.lineTo(x, bottom - 6 - ((sum - low) / spread) * (CUMULATIVE_HEIGHT - 12));
  context.strokeStyle = colors.accent;
  context.lineWidth = 1.5;
  context.stroke();
  context.lineTo(bars.at(-1)?.right ?? 0, bottom);
  context.lineTo(first.left, bottom);
  context.fillStyle = `${colors.accent}1f`;
  context.fill();
}

function drawFooterLabels(
  { context, width }: Surface,
  { scale, bars }: FootprintScene,
  colors: ThemeColors,
): void {
  const [x, top] = [scale.area.width + 6, scale.area.height];
  context.fillStyle = colors.line;
  context.fillRect(0, top, width, 1);
  context.fillRect(0, top + DELTA_HEIGHT, width, 1);
  context.font = CANVAS_FONT;
  context.textAlign = 'left';
  context.fillStyle = colors.textMuted;
  context.fillText('Delta', x, top + DELTA_HEIGHT / 2 + 1);
  context.fillText('Cumulative', x, top + DELTA_HEIGHT + 18);
  const last = bars.at(-1);
  context.fillStyle = colors.accent;
  if (last) context.fillText(asChange(short(last.cumulative)).text, x, top + DELTA_HEIGHT + 34);
}

/** Rounded to fit a cell, but never to zero. The readout has the exact figure. */
function short(volume: Dec): string {
  const size = volume.toNumber();
  return size === 0 || Math.abs(size) >= 1 ? compactSize(size, 3) : abbreviate(size, 4, 3);
}
