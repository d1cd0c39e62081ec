import { TestBed } from '@angular/core/testing';
import { fireEvent } from '@testing-library/dom';
import { eventually, render, textOf } from '../../../testing/render';
import { Chart } from '../chart';

export function showChart(market) {
  const panel = render(Chart, { market }, { width: 900, height: 500 });
  const textsOf = (selector) => Array.from(panel.element.querySelectorAll(selector), textOf);
  const legend = () => textsOf('[aria-label=Legend]').join();
  return {
    ...panel,
    legend,
    plot: panel.element.querySelector('[role=application]'),
    /** The user's orders, entry and alerts. */
    lines: () => textsOf('li'),
    status: () => textsOf('[role=status]').join(),
    legendShows: (words) => eventually(legend, jasmine.stringContaining(words)),
    setInterval: (label) => panel.user.click(panel.getByLabelText(label)),
  };
}

export function pressKey(element, key, modifiers = {}) {
  fireEvent.keyDown(element, { key, ...modifiers });
  TestBed.tick();
}
