import { TestBed } from '@angular/core/testing';
import { configure, waitFor, within } from '@testing-library/dom';
import { userEvent } from '@testing-library/user-event';
import { trimZeros } from '../../domain/decimal';
import './spec-hooks';

/** Nothing waits this long unless it fails, so it can allow for a busy machine. */
const PATIENCE_MS = 15_000;
configure({ asyncUtilTimeout: PATIENCE_MS, getElementError: (message) => new Error(message) });

/** CDK's key managers read `keyCode`, which a browser sets and user-event does not. */
const KEY_CODES = { End: 35, Home: 36, ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39, ArrowDown: 40 };
addEventListener(
  'keydown',
  (event) => {
    if (event.key in KEY_CODES) Object.defineProperty(event, 'keyCode', { value: KEY_CODES[event.key] });
  },
  { capture: true },
);

/**
 * Shows a component in a box of a known size, with the app's styles. It returns Testing Library's queries
 * within it, such as `getByRole`, and a `user` who clicks and types.
 */
export function render(component, inputs = {}, { width = 420, height = 560 } = {}) {
  const fixture = TestBed.createComponent(component);
  const element = fixture.nativeElement;
  Object.assign(element.style, { width: `${width}px`, height: `${height}px` });
  const setInputs = (changes) => {
    for (const [name, value] of Object.entries(changes)) fixture.componentRef.setInput(name, value);
    TestBed.tick();
  };
  setInputs(inputs);
  return { ...within(element), fixture, element, setInputs, user: userEvent.setup() };
}

/** An element's text, with each run of white space as one space. */
export function textOf(element) {
  return element.textContent.replace(/\s+/g, ' ').trim();
}

/** The text of a table's cells, row by row, without its headings. */
export function rowsOf(table) {
  return Array.from(table.querySelectorAll('tr, [role=row]'), (row) =>
    Array.from(row.querySelectorAll('td, [role=cell], [role=gridcell]'), textOf),
  ).filter((cells) => cells.length > 0);
}

/** The columns with these headings, less any unit, row by row, with numbers neither grouped nor padded. */
export function columnsOf(table, names) {
  if (!table) return [];
  const headings = Array.from(table.querySelectorAll('th[scope=col], [role=columnheader]'), textOf);
  const places = names.map((name) => headings.findIndex((heading) => `${heading} `.startsWith(`${name} `)));
  const unpadded = (text = '(no such column)') =>
    /^-?\d+(,\d{3})*(\.\d+)?$/.test(text) ? trimZeros(text.replaceAll(',', '')) : text;
  return rowsOf(table).map((cells) => places.map((place) => unpadded(cells[place])));
}

beforeEach(() =>
  jasmine.addAsyncMatchers({
    toBecome: (util) => ({
      compare: (read, expected) =>
        waitFor(
          async () => {
            const actual = await read();
            if (util.equals(actual, expected)) return { pass: true };
            throw new Error(`Expected ${JSON.stringify(actual)} to become ${util.pp(expected)}.`);
          },
          { interval: 20 },
        ),
    }),
  }),
);

/**
 * Expects that `read` comes to equal `expected`, which may hold matchers such as `jasmine.stringContaining`.
 * If it never does, the spec ends there.
 */
export function eventually(read, expected) {
  return expectAsync(read).toBecome(expected);
}
