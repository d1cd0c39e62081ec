import { formatNumber, padding, placesOf } from '../../shared/format/format';
import { figureWidth, wholeDigitsOf } from '../../shared/format/size-column';
import type { Spread } from './book-view';
import { GUTTER, PAD } from './metrics';

/** The mid is set larger than the other figures. */
const MID_SCALE = 14 / 12;
/** The pixels that the fixed words take. */
const WORDS = { label: 22 + GUTTER, spread: 44, bps: 24, brackets: 14 };

export interface Words {
  readonly text: string;
  readonly isMuted: boolean;
}

/** The line between the two sides, as the canvas draws it and the page states it. */
export interface SpreadWords {
  readonly label: readonly Words[];
  readonly mid: readonly Words[];
  readonly spread: readonly Words[];
}

/** Short of room, it gives the spread in one way only, then leaves out the word "Mid", and then the spread. */
export function spreadWords(
  { mid, width, bps }: Spread,
  tickPlaces: number,
  panelWidth: number,
): SpreadWords {
  const muted = (text: string): Words => ({ text, isMuted: true });
  const figure = (plain: string, places: number): Words[] => [
    { text: formatNumber(plain), isMuted: false },
    muted(padding(plain, places)),
  ];
  const lengthOf = (plain: string, places: number): number =>
    figureWidth(wholeDigitsOf(plain), Math.max(places, placesOf(plain)));

  const room = panelWidth - 2 * PAD - MID_SCALE * lengthOf(mid, tickPlaces + 1) - GUTTER - WORDS.spread;
  const [inPrice, inBps] = [lengthOf(width, tickPlaces), lengthOf(bps, 2) + WORDS.bps];
  const line = (label: boolean, ...spread: Words[]): SpreadWords => ({
    label: label ? [muted('Mid ')] : [],
    mid: figure(mid, tickPlaces + 1),
    spread: spread.length > 0 ? [muted('Spread '), ...spread] : [],
  });
  const labelled = room - WORDS.label;
  if (inPrice + inBps + WORDS.brackets <= labelled)
    return line(true, ...figure(width, tickPlaces), muted(` (${formatNumber(bps)} bps)`));
  if (inPrice <= labelled) return line(true, ...figure(width, tickPlaces));
  return inBps <= room ? line(inBps <= labelled, ...figure(bps, 2), muted(' bps')) : line(true);
}
