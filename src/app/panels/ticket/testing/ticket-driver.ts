import { TestBed } from '@angular/core/testing';
import { fireEvent, within } from '@testing-library/dom';
import { textOf } from '../../../testing/render';

/** Each type's segment, and its option among the stops. */
const TYPES = {
  limit: ['Limit'],
  market: ['Market'],
  stop: ['Stop', 'stop'],
  stopLimit: ['Stop', 'stopLimit'],
  trailingStop: ['Stop', 'trailingStop'],
  oco: ['OCO'],
};

/** Works the ticket in `element` by its labels. Each step renders before it returns, so it suits virtual time. */
export class TicketDriver {
  private readonly queries;

  constructor(readonly element) {
    this.queries = within(element);
  }

  get submit() {
    return this.element.querySelector('.submit');
  }

  field(label) {
    return this.queries.getByLabelText(label);
  }

  /** The line that describes a field: what was understood, or what is wrong. */
  note(label) {
    return textOf(document.getElementById(this.field(label).getAttribute('aria-describedby')));
  }

  /** The caution or the shortfall above the button, if there is one. */
  message() {
    const message = this.element.querySelector('.foot > .message');
    return message && textOf(message);
  }

  /** What became of the last order. */
  outcome() {
    return textOf(this.element.querySelector('tb-order-outcome [role=status]'));
  }

  /** The figures of the preview that have these labels. */
  figures(...labels) {
    const terms = Array.from(this.element.querySelectorAll('dt'));
    return labels.map((label) => textOf(terms.find((term) => textOf(term) === label).nextElementSibling));
  }

  presets() {
    return Array.from(this.element.querySelectorAll('[aria-pressed]'), (button) => textOf(button));
  }

  fill(fields) {
    for (const [label, value] of Object.entries(fields)) {
      fireEvent.input(this.field(label), { target: { value } });
      TestBed.tick();
    }
  }

  /** Clicks a radio button or a checkbox. */
  check(label) {
    this.click(this.field(label));
  }

  choose(label, value) {
    fireEvent.change(this.field(label), { target: { value } });
    TestBed.tick();
  }

  press(name) {
    this.click(this.queries.getByRole('button', { name }));
  }

  showMoreOptions() {
    this.click(this.queries.getByText('More options'));
  }

  /** Chooses a side and a type, and types into the fields with these labels. */
  compose(side, type, fields) {
    const [segment, stopType] = TYPES[type];
    this.check(side);
    this.check(segment);
    if (stopType) this.choose('Stop type', stopType);
    this.fill(fields);
  }

  /** @param detail Which click of a run this is, as the browser counts them. */
  send(detail = 1) {
    this.click(this.submit, detail);
  }

  place(side, type, fields) {
    this.compose(side, type, fields);
    this.send();
  }

  private click(element, detail = 1) {
    fireEvent.click(element, { detail });
    TestBed.tick();
  }
}
