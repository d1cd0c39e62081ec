import { computed, inject, Injectable, signal, type Signal, type WritableSignal } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { storedSignal } from '../../shared/settings/stored-signal';
import { Tickers } from '../market-data/tickers';
import {
  type BracketPreset,
  DEFAULT_BRACKETS,
  defaultSizes,
  fitsLot,
  isBracketPreset,
  isSizeChoice,
  MAX_BRACKET_PRESETS,
  type SizeChoice,
} from './presets';

/** Beyond this many markets, the one whose sizes were changed longest ago returns to the defaults. */
const MARKETS_REMEMBERED = 200;

/** What a single click or key trades: its size and its bracket. */
@Injectable()
export class QuickTrade {
  private readonly tickers = inject(Tickers);
  private readonly defaults = new Map<string, readonly string[]>();
  private readonly choices = storedSignal<readonly SizeChoice[]>('quickSizes', {
    fallback: [],
    parse: (value) =>
      Array.isArray(value) ? value.filter(isSizeChoice).slice(-MARKETS_REMEMBERED) : undefined,
  });
  private readonly brackets = storedSignal<readonly BracketPreset[]>('bracketPresets', {
    fallback: DEFAULT_BRACKETS,
    parse: (value) =>
      Array.isArray(value) ? value.filter(isBracketPreset).slice(0, MAX_BRACKET_PRESETS) : undefined,
  });

  /** Whether one click trades. It is never saved, so each load starts with it off. */
  readonly armed: WritableSignal<boolean> = signal(false);

  readonly bracketPresets: Signal<readonly BracketPreset[]> = this.brackets;

  /** The name of the preset that quick orders carry; empty for none. */
  readonly activeBracketName = storedSignal<string>('activeBracket', {
    fallback: '',
    parse: (value) => (typeof value === 'string' ? value : undefined),
  });
  readonly activeBracket: Signal<BracketPreset | undefined> = computed(() =>
    this.brackets().find(({ name }) => name === this.activeBracketName()),
  );

  /** Never empty. */
  sizePresets(market: Market): readonly string[] {
    const own = this.choiceFor(market)?.presets?.filter((size) => fitsLot(size, market.lotSize));
    return own?.length ? own : this.defaultsFor(market);
  }

  /** An empty list brings the defaults back. The first preset becomes the size, unless the size is listed. */
  setSizePresets(market: Market, presets: readonly string[]): void {
    this.choose(market, { presets, size: presets.find((size) => size === this.size(market)) });
  }

  size(market: Market): string {
    const size = this.choiceFor(market)?.size;
    return size && fitsLot(size, market.lotSize) ? size : (this.sizePresets(market)[0] ?? market.lotSize);
  }

  setSize(market: Market, size: string): void {
    this.choose(market, { size });
  }

  /** Replaces the preset of the same name, if there is one. */
  saveBracket(preset: BracketPreset): void {
    this.brackets.update((all) => [...all.filter(({ name }) => name !== preset.name), preset]);
  }

  removeBracket(name: string): void {
    this.brackets.update((all) => all.filter((preset) => preset.name !== name));
    if (this.activeBracketName() === name) this.activeBracketName.set('');
  }

  private choiceFor({ id }: Market): SizeChoice | undefined {
    return this.choices().find(({ market }) => market === id);
  }

  private choose(market: Market, change: Partial<SizeChoice>): void {
    const choice = { ...this.choiceFor(market), ...change, market: market.id };
    this.choices.update((all) => [...all.filter((other) => other.market !== market.id), choice]);
  }

  /** Fixed by the first price seen, or the size would jump tenfold whenever the price crossed a round number. */
  private defaultsFor({ id, lotSize }: Market): readonly string[] {
    const fixed = this.defaults.get(id);
    if (fixed) return fixed;
    const mark = this.tickers.byMarket().get(id)?.mark ?? undefined;
    const sizes = defaultSizes(lotSize, mark);
    if (mark) this.defaults.set(id, sizes);
    return sizes;
  }
}
