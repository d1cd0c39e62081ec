import { Location } from '@angular/common';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterOutlet, withComponentInputBinding } from '@angular/router';
import { fireEvent, waitFor, within } from '@testing-library/dom';
import { LOCAL_MARKET, startBackend } from '../../testing/in-page-backend';
import { eventually, render, rowsOf, textOf } from '../../testing/render';
import { RecordingDrop } from '../recordings/recording-drop';
import { Shell } from '../shell';
import { writeLayout } from '../workspace/layout-file';

@Component({
  selector: 'tb-page',
  imports: [RecordingDrop, RouterOutlet],
  template: '<router-outlet /><tb-recording-drop />',
  styles: ':host { display: block }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class Page {}

/** A backend for `showDesk`, with the desk's routes. */
export function startDeskBackend() {
  const routes = ['', 'trade/:marketId'].map((path) => ({ path, component: Shell }));
  return startBackend({ providers: [provideRouter(routes, withComponentInputBinding())] });
}

/** Saves the layout that the desk starts with: groups side by side, each a list of kinds with the first in front. */
export function saveLayout(...groups) {
  const children = groups.map((tabs) => ({ share: 1 / groups.length, tabs, front: tabs[0] }));
  const panels = groups.flat().map((kind) => ({ id: kind, kind }));
  const layout = { root: { share: 1, direction: 'row', children }, panels };
  localStorage.setItem('tickbook.layout.Default', writeLayout({ name: 'Default', layout }));
}

/** Shows the whole page at an address. Its queries use selectors, as roles are slow to find in so much. */
export async function showDesk(address = `/trade/${LOCAL_MARKET}`) {
  const page = render(Page, {}, { width: 1500, height: innerHeight });
  const router = TestBed.inject(Router);
  router.setUpLocationChangeListener();
  await router.navigateByUrl(address);

  const { element, user } = page;
  const named = (selector, name) => element.querySelector(`${selector}[aria-label="${name}"]`);
  const find = (selector, name) =>
    waitFor(() => named(selector, name) ?? Promise.reject(new Error(`There is no ${selector} “${name}”.`)));
  const desk = {
    ...page,
    path: () => TestBed.inject(Location).path(),
    search: () => named('input', 'Search markets'),
    notices: () => textOf(named('[role=log]', 'Notices')),
    panel: (name) => named('[role=region]', name),
    findPanel: (name) => find('[role=region]', name),
    findTab: (name) => find('[role=tab]', name),
    findDialog: (name) => find('dialog[open]', name),
    tabs: () => Array.from(element.querySelectorAll('tb-dock [role=tab]'), textOf),
    /** The names of the panels that are not behind a tab. */
    inFront: () =>
      Array.from(
        element.querySelectorAll('tb-panel-host:not([inert]) [role=region]'),
        (panel) => panel.ariaLabel,
      ),

    /** A book's levels, as "size at price". */
    levels(name = 'Order book') {
      const side = (label) =>
        rowsOf(
          desk.panel(name)?.querySelector(`[aria-label=${label}]`) ?? document.createElement('table'),
        ).map(([price, size]) => `${Number(size)} at ${Number(price.replaceAll(',', ''))}`);
      return { bids: side('Bids'), asks: side('Asks') };
    },

    /** Presses the button of this name, and gives the queries of the dialog that it opens. */
    async open(name) {
      await user.click(named('button', name) ?? within(element.querySelector('header')).getByText(name));
      return within(await desk.findDialog(name));
    },

    dialogCloses: () => eventually(() => element.querySelector('dialog')?.ariaLabel, undefined),

    async addPanel(title, place, neighbour) {
      const dialog = await desk.open('Workspace');
      await user.selectOptions(dialog.getByLabelText('Place'), place);
      await user.selectOptions(dialog.getByLabelText('Neighbour'), neighbour);
      await user.click(dialog.getByText(title, { selector: 'button' }));
      await desk.dialogCloses();
    },

    async closePanel(name) {
      fireEvent.keyDown(await desk.findTab(name), { key: 'Delete' });
      await eventually(() => desk.tabs().includes(name) || desk.panel(name) !== null, false);
    },
  };
  await find('input', 'Search markets');
  return desk;
}
