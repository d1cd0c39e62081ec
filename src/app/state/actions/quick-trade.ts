import { computed, inject, Injectable, signal, type Signal } from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import { exposureOf } from '../../../domain/net-profit';
import { withinLimit } from '../../../domain/sweep';
import type { Market } from '../../../protocol/markets';
import { formatNumber } from '../../shared/format/format';
import { signalSavedBy, type StoredSignal, storedSignal } from '../../shared/settings/stored-signal';
import { Tickers } from '../market-data/tickers';
import { type BracketPlan, type BracketRules, planBracket } from './bracket-plan';
import {
  type BracketPreset,
  BUILT_IN_BRACKETS,
  formerBuiltIn,
  fromTickBrackets,
  isSavedBracket,
  MAX_BRACKET_PRESETS,
  rulesOf,
  serves,
} from './bracket-presets';
import { exitAmount, type ExitBasis } from './exit-plan';
import { defaultSizes, fitsLot, isSizeChoice, type SizeChoice } from './presets';
import { quoteOf } from './quote';

/** Beyond this many markets, the one whose sizes were changed longest ago returns to the defaults. */
const MARKETS_REMEMBERED = 200;

/** A stop further than this, in percent, was probably made for another market or size. */
const FURTHEST_STOP = Dec.of(25);

export interface QuickOrder {
  readonly side: Side;
  readonly orderType: 'limit' | 'market' | 'stop';
  /** The part of it that opens a position. */
  readonly size: Dec;
  readonly price?: string;
}

interface Settings {
  readonly choices: readonly SizeChoice[];
  readonly brackets: readonly BracketPreset[];
  readonly active: string;
}

/** What one click traded when it was switched on, and each market's default sizes as first seen since. */
interface Held extends Settings {
  readonly defaults: Map<string, readonly string[]>;
}

/**
 * What a single click or key trades: its size and its bracket. While one-click is on, only the user of this
 * tab changes them; a new price or another tab's choice waits until it is off.
 */
@Injectable()
export class QuickTrade {
  private readonly tickers = inject(Tickers);
  private readonly defaults = new Map<string, { sizes: readonly string[]; isFinal: boolean }>();
  private readonly stored = storedSettings();
  private readonly held = signal<Held | undefined>(undefined);
  private readonly settings = computed((): Settings => {
    const { choices, brackets, active } = this.stored;
    return this.held() ?? { choices: choices(), brackets: brackets(), active: active() };
  });

  /** Whether one click trades. It is never saved, so each load starts with it off. */
  readonly armed: StoredSignal<boolean> = signalSavedBy<boolean>(
    () => false,
    (armed) => this.held.set(armed ? { defaults: new Map(), ...this.settings() } : undefined),
  );

  readonly savedBrackets: Signal<readonly BracketPreset[]> = computed(() => this.settings().brackets);

  /** A saved bracket takes the place of the built-in one of its name. */
  readonly bracketPresets: Signal<readonly BracketPreset[]> = computed(() => {
    const saved = this.savedBrackets();
    return [...BUILT_IN_BRACKETS.filter(({ name }) => !saved.some((own) => own.name === name)), ...saved];
  });

  /** The preset that quick orders carry. */
  readonly activeBracket: Signal<BracketPreset | undefined> = computed(() =>
    this.bracketPresets().find(({ name }) => name === this.settings().active),
  );

  /** Never empty. */
  sizePresets(market: Market): readonly string[] {
    const own = this.choiceFor(market)?.presets?.filter((size) => fitsLot(size, market.lotSize));
    if (own?.length) return own;
    const held = this.held()?.defaults;
    const sizes = held?.get(market.id) ?? this.defaultsFor(market);
    held?.set(market.id, sizes);
    return sizes;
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

  /** An empty name chooses none. */
  chooseBracket(name: string): void {
    this.change('active', () => name);
  }

  /** Replaces the preset of the same name, if there is one. */
  saveBracket(preset: BracketPreset): void {
    this.change('brackets', (all) => [...all.filter(({ name }) => name !== preset.name), preset]);
  }

  removeBracket(name: string): void {
    this.change('brackets', (all) => all.filter((preset) => preset.name !== name));
    this.change('active', (active) => (active === name ? '' : active));
  }

  /** The exits that the active bracket gives this order. */
  bracketFor(market: Market, order: QuickOrder): BracketPlan {
    const preset = this.activeBracket();
    if (!preset) return {};
    if (!serves(preset, market)) return { fault: `“${preset.name}” has prices for ${preset.market}.` };
    const basis = this.basisOf(market, order);
    const plan = planBracket(this.rulesIn(market, preset, basis.entry), basis);
    const stop = plan.stopLoss?.price;
    const percent = stop && exitAmount('stopLoss', 'percent', stop, basis);
    if (!percent?.greaterThan(FURTHEST_STOP)) return plan;
    const away = formatNumber(percent.roundTo(Dec.parse('0.1'), 'ceil').toString());
    const most = FURTHEST_STOP.toString();
    return { fault: `“${preset.name}” puts the stop-loss ${away}% away. A quick order allows ${most}%.` };
  }

  /** A preset's exits in this market. `entry` stands in while the market has no price. */
  rulesIn(market: Market, preset: BracketPreset, entry?: Dec): BracketRules {
    const { price = entry, spread } = quoteOf(this.tickers.byMarket().get(market.id));
    return rulesOf(preset, market, { price, spread });
  }

  /** The position that a quick order would open, by the best prices. */
  basisOf(market: Market, { side, orderType, size, price }: QuickOrder): ExitBasis {
    const ticker = this.tickers.byMarket().get(market.id);
    const best = side === 'buy' ? ticker?.ask : ticker?.bid;
    const touch = best ? Dec.parse(best) : undefined;
    const own = price && orderType !== 'market' ? Dec.parse(price) : undefined;
    const rests = orderType === 'limit' && !(touch && own && withinLimit(side, touch, own));
    const tick = Dec.parse(market.tickSize);
    const entry =
      rests || orderType === 'stop' ? own : (touch ?? quoteOf(ticker).price?.roundTo(tick, 'ceil'));
    const feeBps = Dec.parse(rests ? market.makerFeeBps : market.takerFeeBps);
    return { market, side, entry, exposure: entry && exposureOf(side, size, entry, feeBps) };
  }

  private choiceFor({ id }: Market): SizeChoice | undefined {
    return this.settings().choices.find(({ market }) => market === id);
  }

  private choose({ id }: Market, change: Partial<SizeChoice>): void {
    this.change('choices', (all) => [
      ...all.filter(({ market }) => market !== id),
      { ...all.find(({ market }) => market === id), ...change, market: id },
    ]);
  }

  private change<Key extends keyof Settings>(key: Key, next: (now: Settings[Key]) => Settings[Key]): void {
    this.stored[key].update(next);
    this.held.update((held) => held && { ...held, [key]: next(held[key]) });
  }

  /**
   * Fixed by the first mark, or the size would jump tenfold whenever the price crossed a round number. A lone
   * side of the book may be far off, so sizes taken from one last only until there is a mark.
   */
  private defaultsFor({ id, lotSize }: Market): readonly string[] {
    const known = this.defaults.get(id);
    if (known?.isFinal) return known.sizes;
    const ticker = this.tickers.byMarket().get(id);
    if (known && !ticker?.mark) return known.sizes;
    const { price } = quoteOf(ticker);
    const sizes = defaultSizes(lotSize, price?.toString());
    if (price) this.defaults.set(id, { sizes, isFinal: Boolean(ticker?.mark) });
    return sizes;
  }
}

function storedSettings(): { readonly [Key in keyof Settings]: StoredSignal<Settings[Key]> } {
  const active = storedSignal<string>('activeBracket', {
    fallback: '',
    parse: (value) => (typeof value === 'string' ? value : undefined),
  });
  return {
    active,
    choices: storedSignal<readonly SizeChoice[]>('quickSizes', {
      fallback: [],
      parse: (value) =>
        Array.isArray(value) ? value.filter(isSizeChoice).slice(-MARKETS_REMEMBERED) : undefined,
    }),
    brackets: storedSignal<readonly BracketPreset[]>('bracketPresets', {
      fallback: formerBuiltIn(active()),
      parse: (value) =>
        Array.isArray(value) ? value.filter(isSavedBracket).slice(0, MAX_BRACKET_PRESETS) : undefined,
      migrations: [fromTickBrackets],
    }),
  };
}
