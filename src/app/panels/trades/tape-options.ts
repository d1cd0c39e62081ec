import { checkNumber } from '../../shared/format/amount-check';

export const SOUND_MODES = ['off', 'large', 'all'] as const;
export type SoundMode = (typeof SOUND_MODES)[number];

/** Sizes are kept for this many markets. Past it, those set longest ago go. */
const REMEMBERED_MARKETS = 50;

/** As typed. A size means nothing in another market, so each market has its own. */
export interface TapeSizes {
  readonly market: string;
  /** Smaller trades are hidden. */
  readonly least: string;
  /** Blank to judge by recent trades. */
  readonly large: string;
}

export function sizesFor(all: readonly TapeSizes[], market: string): TapeSizes {
  return all.find((sizes) => sizes.market === market) ?? { market, least: '', large: '' };
}

export function withSizes(all: readonly TapeSizes[], sizes: TapeSizes): TapeSizes[] {
  return [...all.filter(({ market }) => market !== sizes.market), sizes].slice(-REMEMBERED_MARKETS);
}

export function parseSizes(value: unknown): readonly TapeSizes[] | undefined {
  const fit = (item: Partial<Record<keyof TapeSizes, unknown>> | null): boolean =>
    [item?.market, item?.least, item?.large].every((field) => typeof field === 'string');
  return Array.isArray(value) && value.every(fit) ? (value as TapeSizes[]) : undefined;
}

/** Blank text and zero set no size. Text that cannot be read sets none either, and says why. */
export function readSize(text: string): { readonly size?: string; readonly fault?: string } {
  if (/^[0.,\s]*0[0.,\s]*$/.test(text)) return {};
  const { value, fault, choices } = checkNumber(text);
  if (value) return { size: value.toString() };
  return fault ? { fault: choices ? `That is ambiguous. Write ${choices.join(' or ')}.` : fault } : {};
}
