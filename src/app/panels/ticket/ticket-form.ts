import type { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import type { Bracket, OrderType, TimeInForce } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { type AmountCheck, checkAmount } from '../../shared/format/amount-check';
import { checkTicks } from '../../state/actions/preset-input';
import { bracketOf } from '../../state/actions/presets';
import type { OrderIntent } from '../../state/trading/intents';
import { type Expiry, readExpiry } from './expiry';

/** `oco` is a limit and a stop on one side, of which only one can trade. */
export type TicketType = OrderType | 'oco';

const AMOUNTS = ['stopPrice', 'trail', 'price', 'size', 'displaySize', 'takeProfit', 'stopLoss'] as const;
type AmountName = (typeof AMOUNTS)[number];

/** The ticket as the user has filled it in. */
export interface TicketForm extends Readonly<Record<AmountName, string>> {
  readonly side: Side;
  readonly orderType: TicketType;
  readonly timeInForce: TimeInForce;
  readonly expiry: string;
  readonly postOnly: boolean;
  readonly reduceOnly: boolean;
}

/** An order whose numbers have passed their checks. It holds only what applies to its type. */
export interface Draft {
  readonly side: Side;
  readonly orderType: TicketType;
  readonly size: Dec;
  readonly price?: Dec;
  readonly stopPrice?: Dec;
  readonly trail?: Dec;
  readonly displaySize?: Dec;
  readonly bracket?: Bracket;
  readonly timeInForce: TimeInForce;
  readonly expiry?: Expiry;
  readonly postOnly: boolean;
  readonly reduceOnly: boolean;
}

export interface FormCheck extends Readonly<Record<AmountName, AmountCheck>> {
  /** Whether something typed is wrong, as opposed to missing. */
  readonly faulty: boolean;
  /** Present once the form amounts to an order. */
  readonly draft?: Draft;
}

/** Which parts of the form apply. The others keep their text, and are ignored. */
export interface Shape extends Readonly<Record<AmountName | 'postOnly', boolean>> {
  readonly durations: readonly TimeInForce[];
  readonly timeInForce: TimeInForce;
}

export const BLANK_FORM: TicketForm = {
  side: 'buy',
  orderType: 'limit',
  price: '',
  stopPrice: '',
  trail: '',
  size: '',
  displaySize: '',
  takeProfit: '',
  stopLoss: '',
  timeInForce: 'GTC',
  expiry: '1h',
  postOnly: false,
  reduceOnly: false,
};

export function rests(timeInForce: TimeInForce): boolean {
  return timeInForce === 'GTC' || timeInForce === 'GTT';
}

export function shapeOf({ orderType, timeInForce: chosen, reduceOnly }: TicketForm): Shape {
  const is = (...types: TicketType[]): boolean => types.includes(orderType);
  const lasting: TimeInForce[] = is('limit') ? ['GTC', 'GTT', 'IOC', 'FOK'] : ['GTC', 'GTT'];
  const durations: TimeInForce[] = is('market') ? ['IOC'] : lasting;
  const timeInForce = durations.includes(chosen) ? chosen : is('market') ? 'IOC' : 'GTC';
  const bracket = !is('oco') && !reduceOnly;
  return {
    durations,
    timeInForce,
    size: true,
    price: is('limit', 'stopLimit', 'oco'),
    stopPrice: is('stop', 'stopLimit', 'oco'),
    trail: is('trailingStop'),
    displaySize: is('limit', 'stopLimit') && rests(timeInForce),
    postOnly: is('limit') && rests(timeInForce),
    takeProfit: bracket,
    stopLoss: bracket,
  };
}

export function checkForm(form: TicketForm, { tickSize, lotSize }: Market): FormCheck {
  const shape = shapeOf(form);
  const text = (name: AmountName): string => (shape[name] ? form[name] : '');
  const checks: Record<AmountName, AmountCheck> = {
    price: checkAmount(text('price'), tickSize, 'tick'),
    stopPrice: checkAmount(text('stopPrice'), tickSize, 'tick'),
    trail: checkAmount(text('trail'), tickSize, 'tick'),
    size: checkAmount(form.size, lotSize, 'lot'),
    displaySize: checkAmount(text('displaySize'), lotSize, 'lot'),
    takeProfit: checkTicks(text('takeProfit')),
    stopLoss: checkTicks(text('stopLoss')),
  };
  const timed = shape.timeInForce === 'GTT';
  const expiry = timed ? readExpiry(form.expiry) : undefined;
  const faulty = AMOUNTS.some((name) => checks[name].fault !== undefined) || (timed && !expiry);
  const missing = (['price', 'stopPrice', 'trail'] as const).some(
    (name) => shape[name] && !checks[name].value,
  );
  if (faulty || missing || !checks.size.value) return { ...checks, faulty };

  const [takeProfitTicks, stopLossTicks] = [checks.takeProfit, checks.stopLoss].map(({ value }) =>
    value?.toNumber(),
  );
  const draft: Draft = {
    side: form.side,
    orderType: form.orderType,
    size: checks.size.value,
    price: checks.price.value,
    stopPrice: checks.stopPrice.value,
    trail: checks.trail.value,
    displaySize: checks.displaySize.value,
    bracket:
      (takeProfitTicks ?? stopLossTicks)
        ? bracketOf({ takeProfitTicks, stopLossTicks }, tickSize)
        : undefined,
    timeInForce: shape.timeInForce,
    expiry,
    postOnly: form.postOnly && shape.postOnly,
    reduceOnly: form.reduceOnly,
  };
  return { ...checks, faulty, draft };
}

export function placeIntent(draft: Draft, market: Market, now: number): OrderIntent {
  const { side, orderType, timeInForce, postOnly, expiry, trail, displaySize, bracket } = draft;
  const limit = draft.price && { price: draft.price.toString() };
  const stop = draft.stopPrice && { stopPrice: draft.stopPrice.toString() };
  const shared = {
    market: market.id,
    size: draft.size.toString(),
    ...(draft.reduceOnly && { reduceOnly: true }),
    ...(expiry && { goodTill: new Date(expiry.after(now)).toISOString() }),
  };
  if (orderType === 'oco') {
    return {
      type: 'placeOco',
      ...shared,
      legs: [
        { side, orderType: 'limit', ...limit },
        { side, orderType: 'stop', ...stop },
      ],
    };
  }
  return {
    type: 'place',
    ...shared,
    side,
    orderType,
    ...limit,
    ...stop,
    ...(orderType === 'limit' && { timeInForce, postOnly }),
    ...(trail && { trail: trail.toString() }),
    ...(displaySize && { displaySize: displaySize.toString() }),
    ...(bracket && { bracket }),
  };
}
