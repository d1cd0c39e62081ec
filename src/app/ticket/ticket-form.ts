import type { Side } from '../../domain/market-data';
import type { OrderType, TimeInForce } from '../../protocol/account';
import type { Intent } from '../../protocol/commands';
import type { Market } from '../../protocol/markets';
import { type AmountCheck, checkAmount } from '../ui/amount-check';
import type { Draft } from './preview';

/** The ticket as the user has filled it in. */
export interface TicketForm {
  readonly side: Side;
  readonly orderType: OrderType;
  readonly price: string;
  readonly size: string;
  readonly timeInForce: TimeInForce;
  readonly postOnly: boolean;
}

export interface FormCheck {
  readonly price: AmountCheck;
  readonly size: AmountCheck;
  /** Present once the form amounts to an order. */
  readonly draft?: Draft;
}

export const BLANK_FORM: TicketForm = {
  side: 'buy',
  orderType: 'limit',
  price: '',
  size: '',
  timeInForce: 'GTC',
  postOnly: false,
};

/** Whether the order could rest in the book, which post-only needs. */
export function canRest(form: TicketForm): boolean {
  return form.orderType === 'limit' && form.timeInForce === 'GTC';
}

/** Fields that do not apply to the order type keep their text, and are ignored. */
export function checkForm(form: TicketForm, market: Market): FormCheck {
  const isLimit = form.orderType === 'limit';
  const price = isLimit ? checkAmount(form.price, market.tickSize, 'tick') : {};
  const size = checkAmount(form.size, market.lotSize, 'lot');
  if (!size.value || (isLimit && !price.value)) return { price, size };
  const draft: Draft = {
    side: form.side,
    price: price.value,
    size: size.value,
    timeInForce: isLimit ? form.timeInForce : 'IOC',
    postOnly: form.postOnly && canRest(form),
  };
  return { price, size, draft };
}

export function placeIntent({ side, price, size, timeInForce, postOnly }: Draft, market: Market): Intent {
  const order = { type: 'place', market: market.id, side, size: size.toString() } as const;
  return price
    ? { ...order, orderType: 'limit', price: price.toString(), timeInForce, postOnly }
    : { ...order, orderType: 'market' };
}
