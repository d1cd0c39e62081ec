import { expect, type Page } from '@playwright/test';

export const DEFAULT_PANELS = [
  'Order book',
  'Ladder',
  'Chart',
  'Heatmap',
  'Depth',
  'Footprint',
  'Trades',
  'Watchlist',
  'Order ticket',
  'Orders',
  'History',
  'Results',
  'Positions',
];
export const ALL_PANELS = [...DEFAULT_PANELS, 'Diagnostics'];

/** The dock and the top bar's menus. */
export class Workspace {
  constructor(private readonly page: Page) {}

  tab(name: string) {
    return this.page.getByRole('tab', { name, exact: true });
  }

  /** Brings a panel to the front, and gives its region. */
  async show(name: string) {
    const region = this.page.getByRole('region', { name, exact: true });
    await this.tab(name).click();
    await expect(region).toBeVisible();
    return region;
  }

  async dialog(name: string) {
    await this.page.getByRole('button', { name, exact: true }).click();
    const dialog = this.page.getByRole('dialog', { name, exact: true });
    await expect(dialog).toBeVisible();
    return dialog;
  }

  async add(title: string, place = 'As a tab with', neighbour = 'Chart') {
    const dialog = await this.dialog('Workspace');
    await dialog.getByLabel('Place').selectOption(place);
    await dialog.getByLabel('Neighbour').selectOption({ label: neighbour });
    await dialog.getByRole('button', { name: title, exact: true }).click();
    await expect(dialog).toBeHidden();
  }

  /** Opens a panel in its own window, and gives that window's page. */
  async openInWindow(name: string) {
    const dialog = await this.dialog(`Arrange ${name}`);
    const opening = this.page.waitForEvent('popup');
    await dialog.getByRole('button', { name: 'Open in its own window' }).click();
    const page = await opening;
    await expect(page.getByRole('region', { name, exact: true })).toBeVisible();
    return page;
  }

  async close(name: string) {
    await this.tab(name).press('Delete');
    await expect(this.tab(name)).toBeHidden();
  }

  /** Closes the default layout's other panels, in one visit to the page. */
  async keepOnly(...names: string[]) {
    const others = DEFAULT_PANELS.filter((name) => !names.includes(name));
    await this.page.evaluate(async (others) => {
      for (const name of others) {
        const tab = () => document.querySelector(`[role=tab][aria-label="${name}"]`);
        tab().dispatchEvent(new KeyboardEvent('keydown', { key: 'Delete', bubbles: true }));
        while (tab()) await new Promise((next) => setTimeout(next));
      }
    }, others);
  }

  async setTheme(name: string) {
    const dialog = await this.dialog('Settings');
    await dialog.getByRole('radio', { name }).check();
    await this.page.keyboard.press('Escape');
    await expect(dialog).toBeHidden();
  }

  async choose(setting: 'Paint interval' | 'Motion', option: string) {
    const dialog = await this.dialog('Settings');
    await dialog.getByLabel(setting).selectOption(option);
    await this.page.keyboard.press('Escape');
    await expect(dialog).toBeHidden();
  }
}
