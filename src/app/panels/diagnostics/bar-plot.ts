import { crisp, type Painter } from '../../shared/canvas/surface';
import type { ThemeColors } from '../../shared/theme/theme';

/** How many values fill a plot's width. */
export const PLOT_POINTS = 60;
const INSET = 2;

/** Draws values from zero up to `top`, the newest at the right. An undefined one leaves a gap. */
export function barPlot(values: readonly (number | undefined)[], top: number, colors: ThemeColors): Painter {
  return ({ context, width, height, ratio }) => {
    const step = width / PLOT_POINTS;
    context.strokeStyle = colors.lineStrong;
    context.beginPath();
    context.moveTo(0, crisp(height - 1, ratio));
    context.lineTo(width, crisp(height - 1, ratio));
    context.stroke();

    values.forEach((value, index) => {
      if (value === undefined) return;
      const x = width - (values.length - index) * step;
      const y = (height - INSET) * (1 - value / top);
      context.fillStyle = `${colors.accent}33`;
      context.fillRect(x, y, step - 1, height - y);
      context.fillStyle = colors.accent;
      context.fillRect(x, y, step - 1, INSET);
    });
  };
}
