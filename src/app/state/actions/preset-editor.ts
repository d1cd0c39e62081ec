import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  output,
  signal,
  untracked,
} from '@angular/core';
import { Dec } from '../../../domain/decimal';
import type { Market } from '../../../protocol/markets';
import { formatNumber, formatTyped } from '../../shared/format/format';
import { Dialog } from '../../shared/widgets/dialog';
import { EXIT_ROLES, planBracket } from './bracket-plan';
import { MAX_BRACKET_PRESETS, MAX_NAME_LENGTH } from './bracket-presets';
import { ExitField } from './exit-field';
import { checkExit, type ExitCheck, type ExitText, readExit } from './exit-input';
import type { ExitRole, ExitRule } from './exit-plan';
import { checkSizeList } from './preset-input';
import { QuickTrade } from './quick-trade';

/** A percentage means the same in every market, which ticks do not. */
const BLANK_EXIT: ExitText = { unit: 'percent', text: '' };
const BLANK_BRACKET = { name: '', takeProfit: BLANK_EXIT, stopLoss: BLANK_EXIT };

/** Edits a market's preset sizes, and the bracket presets that all markets share. */
@Component({
  selector: 'tb-preset-editor',
  imports: [Dialog, ExitField],
  templateUrl: './preset-editor.html',
  styles: `
    :host {
      display: contents;
    }
    form {
      --control-height: 28px;
      display: grid;
      grid-template-columns: 100%;
      gap: 6px;
    }
    h3 {
      margin: 0;
      font: inherit;
      font-weight: 600;
    }
    li {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 8px;
      min-height: 28px;
      border-top: 1px solid var(--line);
    }
    li div,
    p {
      min-width: 0;
      overflow-wrap: anywhere;
    }
    p,
    .built-in {
      font-size: var(--text-small);
    }
    .button,
    .built-in {
      flex: none;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PresetEditor {
  readonly market = input.required<Market>();
  readonly closed = output();

  protected readonly quick = inject(QuickTrade);
  protected readonly roles = EXIT_ROLES;
  protected readonly maxNameLength = MAX_NAME_LENGTH;
  /** Read once, so that neither a first price nor another tab overwrites what is being typed. */
  protected readonly sizesText = linkedSignal(() =>
    untracked(() => this.quick.sizePresets(this.market()).map(formatTyped).join(' ')),
  );
  protected readonly sizesFault = signal<string | undefined>(undefined);
  protected readonly bracket = signal(BLANK_BRACKET);
  protected readonly bracketFault = signal<string | undefined>(undefined);

  /** Brackets are shown as they would apply to a buy of the quick size. */
  protected readonly basis = computed(() => {
    const size = Dec.parse(this.quick.size(this.market()));
    return this.quick.basisOf(this.market(), { side: 'buy', orderType: 'market', size });
  });
  private readonly hasPrice = computed(() =>
    EXIT_ROLES.map((role) => this.bracket()[role]).some(({ unit, text }) => unit === 'price' && text.trim()),
  );
  protected readonly scope = computed(() => {
    const { id, base } = this.market();
    if (this.hasPrice()) return `With a price in it, it serves ${id} only.`;
    return `For every market. Shown for a buy of ${formatNumber(this.quick.size(this.market()))} ${base}.`;
  });
  protected readonly rows = computed(() =>
    this.quick.bracketPresets().map((preset) => {
      const rules = this.quick.rulesIn(this.market(), preset);
      const exits = `profit ${this.describe(rules.takeProfit)}, loss ${this.describe(rules.stopLoss)}`;
      if (preset.market) return { preset, exits: `${exits}, on ${preset.market}` };
      const { fault, warning } = planBracket(rules, this.basis());
      return { preset, exits, warning: this.basis().entry && (fault ?? warning) };
    }),
  );

  /** The editor can open inside the ticket's form, which would take a bubbling submit for an order. */
  protected keepInside(submit: Event): void {
    submit.preventDefault();
    submit.stopPropagation();
  }

  protected saveSizes(): void {
    const { sizes, fault } = checkSizeList(this.sizesText(), this.market().lotSize);
    this.sizesFault.set(fault);
    if (!sizes) return;
    this.quick.setSizePresets(this.market(), sizes);
    this.closed.emit();
  }

  /** What is wrong for this trade may be right for another market or side, so it only warns. */
  protected checkOf(role: ExitRole): ExitCheck {
    const typed = this.bracket()[role];
    const { fault, ...check } = checkExit(role, typed, this.basis());
    if (!check.value) return { ...check, fault };
    return { ...check, warning: check.warning ?? (typed.unit === 'price' ? undefined : fault) };
  }

  protected editBracket(change: Partial<typeof BLANK_BRACKET>): void {
    this.bracket.update((bracket) => ({ ...bracket, ...change }));
    this.bracketFault.set(undefined);
  }

  protected editExit(role: ExitRole, typed: ExitText): void {
    this.editBracket({ [role]: typed });
  }

  protected saveBracket(): void {
    const name = this.bracket().name.trim();
    const exits = EXIT_ROLES.map((role) => this.bracket()[role]).map((typed) => ({
      unit: typed.unit,
      ...readExit(typed, this.market()),
    }));
    const others = this.quick.savedBrackets().filter((preset) => preset.name !== name);
    let fault: string | undefined;
    if (name === '') fault = 'Give it a name.';
    else if (exits.some((exit) => exit.fault)) fault = 'Correct the exit above first.';
    else if (!exits.some(({ value }) => value)) fault = 'Enter a take-profit, a stop-loss or both.';
    else if (others.length >= MAX_BRACKET_PRESETS) fault = `The most is ${MAX_BRACKET_PRESETS} presets.`;
    this.bracketFault.set(fault);
    if (fault) return;
    const [takeProfit, stopLoss] = exits.map(
      ({ unit, value }) => value && { unit, amount: value.toString() },
    );
    this.quick.saveBracket({
      name,
      takeProfit,
      stopLoss,
      ...(this.hasPrice() && { market: this.market().id }),
    });
    this.bracket.set(BLANK_BRACKET);
  }

  private describe(rule: ExitRule | undefined): string {
    if (!rule) return '–';
    const amount = formatNumber(rule.amount.toString());
    const money = `${amount} ${this.market().quote}`;
    return { price: `at ${amount}`, percent: `${amount}%`, ticks: `${amount} ticks`, money }[rule.unit];
  }
}
