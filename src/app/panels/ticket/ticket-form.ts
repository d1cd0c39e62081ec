import { Dec } from '../../../domain/decimal';
import type { Side } from '../../../domain/market-data';
import type { Bracket, OrderType, TimeInForce } from '../../../protocol/account';
import type { Market } from '../../../protocol/markets';
import { type AmountCheck, checkAmount, checkNumber } from '../../shared/format/amount-check';
import { type BracketRules, EXIT_ROLES } from '../../state/actions/bracket-plan';
import { type ExitText, readExit } from '../../state/actions/exit-input';
import type { ExitRole } from '../../state/actions/exit-plan';
import type { MarketClocks } from '../../state/market-data/market-clocks';
import type { OrderIntent } from '../../state/trading/intents';
import { type Expiry, readExpiry } from './expiry';

/** `oco` is a limit and a stop on one side, of which only one can trade. */
export type TicketType = OrderType | 'oco';

/** `share` is a percentage of buying power, and `risk` the loss at the stop-loss. */
export type SizeUnit = 'base' | 'quote' | 'share' | 'risk';

type AmountName = 'stopPrice' | 'trail' | 'price' | 'size' | 'displaySize';

/** The ticket as the user has filled it in. */
export interface TicketForm extends Readonly<Record<AmountName, string> & Record<ExitRole, ExitText>> {
  readonly sizeUnit: SizeUnit;
  /** The preset that filled the exits in, until one is edited. */
  readonly bracketName: string;
  readonly side: Side;
  readonly orderType: TicketType;
  readonly timeInForce: TimeInForce;
  readonly expiry: string;
  readonly postOnly: boolean;
  readonly reduceOnly: boolean;
}

/** An order whose numbers have passed their checks. It holds only what applies to its type. */
export interface Terms {
  readonly side: Side;
  readonly orderType: TicketType;
  readonly price?: Dec;
  readonly stopPrice?: Dec;
  readonly trail?: Dec;
  readonly displaySize?: Dec;
  readonly timeInForce: TimeInForce;
  readonly expiry?: Expiry;
  readonly postOnly: boolean;
  readonly reduceOnly: boolean;
}

export interface Draft extends Terms {
  readonly size: Dec;
  readonly bracket?: Bracket;
}

export interface FormCheck extends Readonly<Record<AmountName | ExitRole, AmountCheck>> {
  /** Whether something typed is wrong, as opposed to missing. */
  readonly faulty: boolean;
  /** Present once the prices that its type needs are there. */
  readonly terms?: Terms;
  readonly exits: BracketRules;
}

/** Which parts of the form apply. The others keep their text, and are ignored. */
export interface Shape extends Readonly<Record<AmountName | 'bracket' | 'postOnly', boolean>> {
  readonly durations: readonly TimeInForce[];
  readonly timeInForce: TimeInForce;
}

const BLANK_EXIT: ExitText = { unit: 'ticks', text: '' };

export const BLANK_FORM: TicketForm = {
  side: 'buy',
  orderType: 'limit',
  price: '',
  stopPrice: '',
  trail: '',
  size: '',
  displaySize: '',
  sizeUnit: 'base',
  takeProfit: BLANK_EXIT,
  stopLoss: BLANK_EXIT,
  bracketName: '',
  timeInForce: 'GTC',
  expiry: '1h',
  postOnly: false,
  reduceOnly: false,
};

/** The form for another market: every choice is kept, but no price, size or exit. */
export function cleared(form: TicketForm): TicketForm {
  return {
    ...form,
    price: '',
    stopPrice: '',
    trail: '',
    size: '',
    displaySize: '',
    takeProfit: { ...form.takeProfit, text: '' },
    stopLoss: { ...form.stopLoss, text: '' },
    bracketName: '',
  };
}

export function rests(timeInForce: TimeInForce): boolean {
  return timeInForce === 'GTC' || timeInForce === 'GTT';
}

export function shapeOf({ orderType, timeInForce: chosen, reduceOnly }: TicketForm): Shape {
  const is = (...types: TicketType[]): boolean => types.includes(orderType);
  const lasting: TimeInForce[] = is('limit') ? ['GTC', 'GTT', 'IOC', 'FOK'] : ['GTC', 'GTT'];
  const durations: TimeInForce[] = is('market') ? ['IOC'] : lasting;
  const timeInForce = durations.includes(chosen) ? chosen : is('market') ? 'IOC' : 'GTC';
  return {
    durations,
    timeInForce,
    size: true,
    price: is('limit', 'stopLimit', 'oco'),
    stopPrice: is('stop', 'stopLimit', 'oco'),
    trail: is('trailingStop'),
    displaySize: is('limit', 'stopLimit') && rests(timeInForce),
    postOnly: is('limit') && rests(timeInForce),
    bracket: !is('oco') && !reduceOnly,
  };
}

export function checkForm(form: TicketForm, market: Market): FormCheck {
  const { tickSize, lotSize } = market;
  const shape = shapeOf(form);
  const text = (name: AmountName): string => (shape[name] ? form[name] : '');
  const exit = (role: ExitRole): AmountCheck => (shape.bracket ? readExit(form[role], market) : {});
  const checks: Record<AmountName | ExitRole, AmountCheck> = {
    price: checkAmount(text('price'), tickSize, 'tick'),
    stopPrice: checkAmount(text('stopPrice'), tickSize, 'tick'),
    trail: checkAmount(text('trail'), tickSize, 'tick'),
    size: checkSize(form, lotSize),
    displaySize: checkAmount(text('displaySize'), lotSize, 'lot'),
    takeProfit: exit('takeProfit'),
    stopLoss: exit('stopLoss'),
  };
  const timed = shape.timeInForce === 'GTT';
  const expiry = timed ? readExpiry(form.expiry) : undefined;
  const faulty = Object.values(checks).some(({ fault }) => fault !== undefined) || (timed && !expiry);
  const missing = (['price', 'stopPrice', 'trail'] as const).some(
    (name) => shape[name] && !checks[name].value,
  );
  const [takeProfit, stopLoss] = EXIT_ROLES.map((role) => {
    const amount = checks[role].value;
    return amount && { unit: form[role].unit, amount };
  });
  const read = { ...checks, faulty, exits: { takeProfit, stopLoss } };
  if (missing) return read;

  const terms: Terms = {
    side: form.side,
    orderType: form.orderType,
    price: checks.price.value,
    stopPrice: checks.stopPrice.value,
    trail: checks.trail.value,
    displaySize: checks.displaySize.value,
    timeInForce: shape.timeInForce,
    expiry,
    postOnly: form.postOnly && shape.postOnly,
    reduceOnly: form.reduceOnly,
  };
  return { ...read, terms };
}

function checkSize(form: TicketForm, lotSize: string): AmountCheck {
  const { size, sizeUnit, stopLoss } = form;
  if (sizeUnit === 'base') return checkAmount(size, lotSize, 'lot');
  const check = checkNumber(size);
  if (sizeUnit === 'share' && check.value?.greaterThan(Dec.of(100))) return { fault: 'The most is 100%.' };
  if (sizeUnit !== 'risk' || !check.value) return check;
  if (!shapeOf(form).bracket) return { fault: 'This order has no stop-loss to size it by.' };
  return stopLoss.unit === 'money' ? { fault: 'Give the stop-loss by price, percent or ticks.' } : check;
}

export function placeIntent(
  draft: Draft,
  market: Market,
  clocks: Pick<MarketClocks, 'now' | 'toServerTime'>,
): OrderIntent {
  const { side, orderType, timeInForce, postOnly, expiry, trail, displaySize, bracket } = draft;
  const limit = draft.price && { price: draft.price.toString() };
  const stop = draft.stopPrice && { stopPrice: draft.stopPrice.toString() };
  const end = expiry && clocks.toServerTime(market.id, expiry.after(clocks.now(market.id)));
  const shared = {
    market: market.id,
    size: draft.size.toString(),
    ...(draft.reduceOnly && { reduceOnly: true }),
    ...(end !== undefined && { goodTill: new Date(end).toISOString() }),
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
