import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { Dialog } from '../../shared/widgets/dialog';
import { checkSizeList, checkTicks } from './preset-input';
import { MAX_BRACKET_PRESETS, MAX_NAME_LENGTH } from './presets';
import { QuickTrade } from './quick-trade';

const BLANK_BRACKET = { name: '', takeProfit: '', stopLoss: '' };

/** Edits a market's preset sizes, and the bracket presets that all markets share. */
@Component({
  selector: 'tb-preset-editor',
  imports: [Dialog],
  templateUrl: './preset-editor.html',
  styles: `
    :host {
      display: contents;
    }
    form,
    li {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 6px;
    }
    li {
      padding-block: 2px;
    }
    li .muted {
      margin-left: auto;
    }
    h3,
    p {
      flex: 100%;
      margin: 0;
    }
    h3 {
      font: inherit;
      font-weight: 600;
    }
    .field {
      flex: 1 1 40%;
      min-width: 0;
      height: 28px;
      white-space: nowrap;
    }
    .name {
      flex-basis: 100%;
    }
    form .button {
      height: 28px;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PresetEditor {
  readonly market = input.required<Market>();
  readonly closed = output();

  protected readonly quick = inject(QuickTrade);
  protected readonly maxNameLength = MAX_NAME_LENGTH;
  protected readonly sizesText = computed(() => this.quick.sizePresets(this.market()).join(' '));
  protected readonly sizesFault = signal<string | undefined>(undefined);
  protected readonly bracket = signal(BLANK_BRACKET);
  protected readonly bracketFault = signal<string | undefined>(undefined);

  /** The editor can open inside the ticket's form, which would take a bubbling submit for an order. */
  protected keepInside(submit: Event): void {
    submit.preventDefault();
    submit.stopPropagation();
  }

  protected saveSizes(text: string): void {
    const { sizes, fault } = checkSizeList(text, this.market().lotSize);
    this.sizesFault.set(fault);
    if (!sizes) return;
    this.quick.setSizePresets(this.market(), sizes);
    this.closed.emit();
  }

  protected editBracket(change: Partial<typeof BLANK_BRACKET>): void {
    this.bracket.update((bracket) => ({ ...bracket, ...change }));
  }

  protected saveBracket(): void {
    const name = this.bracket().name.trim();
    const [profit, loss] = [checkTicks(this.bracket().takeProfit), checkTicks(this.bracket().stopLoss)];
    const others = this.quick.bracketPresets().filter((preset) => preset.name !== name);
    let fault: string | undefined;
    if (name === '') fault = 'Give it a name.';
    else if (profit.fault ?? loss.fault) fault = 'Each exit is a whole number of ticks, in plain digits.';
    else if (!profit.value && !loss.value) fault = 'Enter a take-profit, a stop-loss or both.';
    else if (others.length >= MAX_BRACKET_PRESETS) fault = `The most is ${MAX_BRACKET_PRESETS} presets.`;
    this.bracketFault.set(fault);
    if (fault) return;
    const [takeProfitTicks, stopLossTicks] = [profit.value?.toNumber(), loss.value?.toNumber()];
    this.quick.saveBracket({ name, takeProfitTicks, stopLossTicks });
    this.bracket.set(BLANK_BRACKET);
  }
}
