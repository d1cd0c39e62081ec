import { TestBed } from '@angular/core/testing';
import { within } from '@testing-library/dom';
import { columnsOf, textOf } from '../../../testing/render';

/** Reads and works the Orders panel in `element`. */
export class OrdersDriver {
  constructor(readonly element) {}

  show(tab) {
    within(this.element.querySelector('[role=tablist]'))
      .getByRole('tab', { name: new RegExp(`^${tab}`) })
      .click();
    TestBed.tick();
  }

  /** The rows of the tab in view, newest first. */
  rows(columns = ['Side', 'Size', 'Price', 'Status']) {
    return columnsOf(this.element.querySelector('table'), columns);
  }

  /** These columns of the order at `price`, if there is one. */
  at(price, ...columns) {
    return this.rows(['Price', ...columns])
      .find(([shown]) => shown === price)
      ?.slice(1);
  }

  /** A button of the order at `price`. */
  button(price, name) {
    const index = this.rows(['Price']).findIndex(([shown]) => shown === price);
    return within(this.element.querySelectorAll('tbody tr')[index]).getByRole('button', { name });
  }

  /** The commands that the server has not settled, and those it refused, newest first. */
  queue() {
    return Array.from(this.element.querySelectorAll('[aria-label="Command queue"] li'), textOf);
  }
}
