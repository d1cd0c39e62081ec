import { TestBed } from '@angular/core/testing';
import { Tickers } from '../../../state/market-data/tickers';
import { Notices } from '../../../state/notices/notices';
import { LOCAL_MARKET } from '../../../testing/in-page-backend';
import { eventually, render, textOf } from '../../../testing/render';
import { Ladder } from '../ladder';

const COLUMNS = ['Orders', 'Bid', 'Price', 'Ask', 'Vol', 'P&L'];

/** A mouse event in the middle of an element, which the ladder needs because it measures how far a press moves. */
export function pointerEvent(type, element, init = {}) {
  const { left, top, width, height } = element.getBoundingClientRect();
  const place = { clientX: left + width / 2, clientY: top + height / 2 };
  return new PointerEvent(type, { bubbles: true, pointerId: 1, pointerType: 'mouse', ...place, ...init });
}

export function point(type, element, init = {}) {
  element.dispatchEvent(pointerEvent(type, element, init));
  TestBed.tick();
}

export function click(element, init = {}) {
  for (const type of ['pointerdown', 'pointerup']) point(type, element, init);
}

export function notices() {
  return TestBed.inject(Notices)
    .shown()
    .map(({ text }) => text);
}

export function showLadder(market) {
  const panel = render(Ladder, { market }, { height: 640 });
  const headers = () => Array.from(panel.element.querySelectorAll('[role=rowheader]'));
  const priceOf = (header) => textOf(header).replaceAll(',', '');
  const cell = (price, column) =>
    headers().find((header) => priceOf(header) === price)?.parentElement.children[COLUMNS.indexOf(column)];
  const order = (price) => cell(price, 'Orders')?.querySelector('[role=img]');
  const grid = panel.element.querySelector('[role=grid]');
  return {
    ...panel,
    grid,
    cell,
    order,
    prices: () => headers().map(priceOf),
    /** Undefined for a price that is out of view. */
    text: (price, column) => cell(price, column) && textOf(cell(price, column)),
    /** What a screen reader calls the user's order on a row. */
    orderName: (price) => order(price)?.ariaLabel,
    /** What a screen reader is told of the keyboard's cell. */
    spoken: () => document.getElementById(grid.getAttribute('aria-activedescendant'))?.ariaLabel,
    arm: () => panel.user.click(panel.getByLabelText('One-click trading')),
    /** Picks up an order and holds it over another row. */
    carry: (from, to) => {
      point('pointerdown', order(from));
      point('pointermove', cell(to, 'Orders'));
    },
  };
}

/** Shows a book of one lot bid at 999 and 998 and offered at 1001 and 1002, at one dollar a row. */
export async function showQuietBook(backend) {
  for (const price of ['999', '998']) await backend.trader().place('buy', '1', price);
  for (const price of ['1001', '1002']) await backend.trader().place('sell', '1', price);
  backend.exchange.markets.publishTickers();
  const ladder = showLadder(await backend.market());
  // The size that a click trades is chosen from the ticker's price.
  const mark = () => TestBed.inject(Tickers).byMarket().get(LOCAL_MARKET)?.mark;
  await eventually(() => [ladder.text('999', 'Bid'), mark()], ['1.0000', '1000']);
  return ladder;
}
