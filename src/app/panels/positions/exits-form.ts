import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  type OnInit,
  output,
  signal,
} from '@angular/core';
import { Dec } from '../../../domain/decimal';
import { AVERAGE_PLACES } from '../../../domain/ledger';
import type { Intent } from '../../../protocol/commands';
import type { Market } from '../../../protocol/markets';
import { asChange, formatAmount, formatMoney, formatTyped } from '../../shared/format/format';
import { SinglePress } from '../../shared/widgets/single-press';
import { ExitField } from '../../state/actions/exit-field';
import { checkExit, type ExitCheck, type ExitText } from '../../state/actions/exit-input';
import { type ExitRole, openBasis, planExit } from '../../state/actions/exit-plan';
import { positionExposure } from '../../state/trading/position-profit';
import type { Cover, PositionView } from './position-view';

export type ExitChanges = Pick<Extract<Intent, { type: 'setExits' }>, ExitRole | 'trailing'>;

const BLANK: ExitText = { unit: 'price', text: '' };

/** A position's take-profit and stop-loss. Only the kind that the user changes is replaced. */
@Component({
  selector: 'tb-exits-form',
  imports: [ExitField, SinglePress],
  templateUrl: './exits-form.html',
  styles: `
    p {
      font-size: var(--text-small);
    }
    label {
      display: flex;
      align-items: center;
      gap: 6px;
      min-height: 24px;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ExitsForm implements OnInit {
  readonly view = input.required<PositionView>();
  readonly market = input.required<Market>();
  readonly busy = input.required<boolean>();
  readonly changed = output<ExitChanges>();

  /** The exits as the form found them. Its fields do not follow a stop that trails meanwhile. */
  private found: Pick<PositionView, 'stop' | 'target'> = {};

  protected readonly targetText = signal(BLANK);
  protected readonly stopText = signal(BLANK);
  protected readonly trailing = signal(false);
  protected readonly basis = computed(() => openBasis(this.market(), positionExposure(this.view().position)));
  protected readonly target = computed(() => this.check('takeProfit', this.targetText(), this.found.target));
  protected readonly stop = computed(() => this.check('stopLoss', this.stopText(), this.found.stop));

  protected readonly changes = computed((): ExitChanges => {
    const { stop, target } = this.found;
    const [takeProfit, stopLoss] = [this.target().price?.toString(), this.stop().price?.toString()];
    const restated = stop && (stop.trailing !== this.trailing() || stop.percent < 100);
    return {
      ...(takeProfit !== target?.price && { takeProfit: takeProfit ?? null }),
      ...((stopLoss !== stop?.price || restated) && {
        stopLoss: stopLoss ?? null,
        ...(stopLoss && this.trailing() && { trailing: true }),
      }),
    };
  });
  private readonly faulty = computed(() => (this.target().fault ?? this.stop().fault) !== undefined);
  protected readonly ready = computed(
    () => !this.busy() && !this.faulty() && Object.keys(this.changes()).length > 0,
  );
  protected readonly cautions = computed(() => {
    if (this.faulty()) return [];
    const { stop, target } = this.view();
    const { stopLoss, takeProfit } = this.changes();
    return [
      stopLoss === null ? 'The position will have no stop.' : replacing(stop, 'stop', stopLoss),
      replacing(target, 'take-profit', takeProfit),
    ].filter((text) => text !== undefined);
  });
  protected readonly standing = computed(() => ({
    takeProfit: this.sumUp('takeProfit', this.target(), this.view().target, this.found.target),
    stopLoss: this.sumUp('stopLoss', this.stop(), this.view().stop, this.found.stop),
  }));

  ngOnInit(): void {
    const { stop, target } = (this.found = this.view());
    this.targetText.set({ unit: 'price', text: formatTyped(target?.price ?? '') });
    this.stopText.set({ unit: 'price', text: formatTyped(stop?.price ?? '') });
    this.trailing.set(stop?.trailing ?? false);
  }

  protected submit(event: Event): void {
    event.preventDefault();
    if (this.ready()) this.changed.emit(this.changes());
  }

  /** What the exits that stand would net, while their field is unchanged and its one price cannot tell. */
  private sumUp(role: ExitRole, typed: ExitCheck, now?: Cover, found?: Cover): string | undefined {
    if (!now || !found || typed.price?.toString() !== found.price) return undefined;
    if (now.count === 1 && now.percent === 100 && now.price === found.price) return undefined;
    const { quote } = this.market();
    const netAt = (amount: Dec): Dec =>
      planExit(role, { unit: 'price', amount }, this.basis()).net ?? Dec.ZERO;
    const held = Dec.parse(this.view().position.size).abs();
    const net = Dec.sum(now.parts.map(({ price, size }) => netAt(price).times(size))).dividedBy(
      held,
      AVERAGE_PLACES,
    );
    const exits = now.count === 1 ? 'As it stands' : `The ${now.count} together`;
    return `${exits}: ${asChange(formatMoney(net, quote)).text} ${quote} net`;
  }

  /** A new price must be on its own side of the market, or it would close the position at once. */
  private check(role: ExitRole, typed: ExitText, found: Cover | undefined): ExitCheck {
    const check = checkExit(role, typed, this.basis());
    const { position, direction } = this.view();
    if (!check.price || !position.mark || check.price.toString() === found?.price) return check;
    const above = (role === 'takeProfit') === (direction === 'long');
    if (check.price.compare(Dec.parse(position.mark)) === (above ? 1 : -1)) return check;
    const mark = formatAmount(position.mark, this.market().tickSize);
    return { ...check, fault: `Must be ${above ? 'above' : 'below'} the market, ${mark}.` };
  }
}

/** What one field cannot show: that there are several exits of its kind, or that they cover only a part. */
function replacing(
  cover: Cover | undefined,
  name: string,
  to: string | null | undefined,
): string | undefined {
  if (!cover || (cover.count === 1 && cover.percent === 100)) return undefined;
  const exits = cover.count === 1 ? `The ${name} covers` : `${cover.count} ${name}s cover`;
  const fate =
    to === undefined ? 'Left unchanged.' : to ? 'One for all of it will take over.' : 'To be removed.';
  return `${exits} ${cover.percent}% of the position. ${fate}`;
}
