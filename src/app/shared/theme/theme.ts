import { computed, DOCUMENT, effect, inject, Injectable, type Signal } from '@angular/core';
import { injectMediaQuery } from '../browser/media-query';
import { storedSignal } from '../settings/stored-signal';

const THEME_NAMES = ['dark', 'light', 'colourBlind'] as const;
export type ThemeName = (typeof THEME_NAMES)[number];

const TOKENS = {
  canvas: '--canvas',
  surface: '--surface',
  raised: '--raised',
  line: '--line',
  lineStrong: '--line-strong',
  text: '--text',
  textSoft: '--text-soft',
  textMuted: '--text-muted',
  accent: '--accent',
  buy: '--buy',
  sell: '--sell',
  warning: '--warning',
  danger: '--danger',
  onSolid: '--on-solid',
} as const;

/** The colours of `tokens.css`, each as `#rrggbb`, so two more digits make one translucent. */
export type ThemeColors = Readonly<Record<keyof typeof TOKENS, string>>;

/** The look of the page. Style sheets follow attributes on `<html>`; canvases follow `colors`. */
@Injectable({ providedIn: 'root' })
export class Theme {
  private readonly document = inject(DOCUMENT);
  private readonly systemReducesMotion = injectMediaQuery('(prefers-reduced-motion: reduce)');

  readonly name = storedSignal<ThemeName>('theme', {
    fallback: 'dark',
    parse: (value) => THEME_NAMES.find((name) => name === value),
  });
  readonly motion = storedSignal<'system' | 'reduced'>('motion', {
    fallback: 'system',
    parse: (value) => (value === 'system' || value === 'reduced' ? value : undefined),
  });

  readonly reducedMotion: Signal<boolean> = computed(
    () => this.motion() === 'reduced' || this.systemReducesMotion(),
  );
  readonly colors: Signal<ThemeColors> = computed(() => colorsOf(this.name(), this.document));

  constructor() {
    const root = this.document.documentElement;
    effect(() => root.setAttribute('data-theme', this.name()));
    effect(() => root.toggleAttribute('data-reduced-motion', this.reducedMotion()));
  }
}

/** Reads from an element of its own, so the answer does not depend on when the page's attribute is set. */
function colorsOf(name: ThemeName, document: Document): ThemeColors {
  const probe = document.head.appendChild(document.createElement('template'));
  probe.setAttribute('data-theme', name);
  const style = getComputedStyle(probe);
  const colors = Object.entries(TOKENS).map(([key, token]) => [
    key,
    sixDigits(style.getPropertyValue(token)),
  ]);
  probe.remove();
  return Object.fromEntries(colors) as ThemeColors;
}

/** A minifier writes `#ffffff` as `#fff`. Without the style sheet, as in a unit test, all is grey. */
function sixDigits(color: string): string {
  return (color.trim() || '#888').replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
}
