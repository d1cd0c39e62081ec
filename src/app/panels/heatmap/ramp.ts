import type { ThemeName } from '../../shared/theme/theme';

/** Cold to hot, evenly spaced. Lightness only ever moves one way, so the order holds without hue. */
export const RAMPS: Readonly<Record<ThemeName, readonly string[]>> = {
  dark: [
    '#0b0e1a',
    '#0e1d3a',
    '#102c54',
    '#123e6e',
    '#15558c',
    '#1c72a9',
    '#3c9cc4',
    '#f0b33c',
    '#ffdc62',
    '#fffbe6',
  ],
  light: ['#ffffff', '#dfebfa', '#b9d4f4', '#8fb5ec', '#7d8fe2', '#7c62cf', '#6c35a8', '#43126b'],
  // Blue and orange mean buy and sell here, so the heat keeps clear of both.
  colourBlind: ['#0d0d14', '#242038', '#3d365c', '#5a5182', '#7e75a6', '#a9a2c8', '#d6d2e8', '#ffffff'],
};

export const SHADES = 256;

/** Each shade as one pixel of an `ImageData`. */
export function shadesOf(ramp: readonly string[]): Uint32Array {
  const bytes = new Uint8ClampedArray(4 * SHADES).fill(255);
  const channel = (stop: number, index: number): number =>
    parseInt((ramp[stop] as string).slice(1 + 2 * index, 3 + 2 * index), 16);
  for (let shade = 0; shade < SHADES; shade++) {
    const place = (shade / (SHADES - 1)) * (ramp.length - 1);
    const [below, above] = [Math.floor(place), Math.ceil(place)];
    for (let index = 0; index < 3; index++) {
      const from = channel(below, index);
      bytes[4 * shade + index] = from + (place - below) * (channel(above, index) - from);
    }
  }
  return new Uint32Array(bytes.buffer);
}
