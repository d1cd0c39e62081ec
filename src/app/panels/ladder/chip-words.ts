import { compactSize } from '../../shared/format/compact';
import type { Chip } from './rungs';

/** In pixels: a chip's border, padding and margin, a character of its text, and the small word "stop". */
const TRIMMINGS = 11;
const CHARACTER = 6.3;
const STOP = 20;

export interface ChipWords {
  readonly text: string;
  readonly note?: string;
}

/** As much as fits in `width` pixels. A stop gives up its word last, or it would look like a limit. */
export function chipWords({ side, kind, size, ahead }: Chip, width: number): ChipWords {
  const room = width - TRIMMINGS;
  const letter = side === 'buy' ? 'B' : 'S';
  const firstWithin = (pixels: number, texts: readonly string[]): string =>
    texts.find(({ length }) => length * CHARACTER <= pixels) ?? '';
  const whole = `${letter} ${compactSize(size)}`;
  if (kind === 'stop' && room >= STOP) {
    const short = compactSize(size, 3);
    const texts = [whole, `${letter} ${short}`, short, compactSize(size, 2), letter];
    return { text: firstWithin(room - STOP, texts), note: kind };
  }
  const text = firstWithin(room, [whole, letter]);
  return { text, note: ahead && (text.length + ahead.length) * CHARACTER <= room ? ahead : undefined };
}
