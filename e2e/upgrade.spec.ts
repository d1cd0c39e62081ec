import { appendFileSync, cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Desk } from './pages/desk';
import { NETWORK_ERRORS } from './support/console-watch';
import { expect, test as base } from './support/fixtures';
import { APP } from './support/server';

/** A copy of the built app, for a test to change. */
const test = base.extend<{ app: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  app: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'tickbook-app-'));
    cpSync(APP, folder, { recursive: true });
    await use(folder);
    rmSync(folder, { recursive: true });
  },
});

const offerOn = ({ page }: Desk) => page.getByRole('group', { name: 'Reload offer' });

test('an open tab offers a reload after an upgrade, and trades on until it is taken', async ({
  app,
  serve,
  newDesk,
  consoleWatch,
}) => {
  consoleWatch.allow(NETWORK_ERRORS);
  const server = await serve({ flags: { app } });
  const desk = await newDesk(server);
  const offer = offerOn(desk);
  await desk.open();
  await desk.ticket.fill('Buy', '1', '100');
  const restartWith = async (change: string) => {
    await desk.finishLoading();
    await server.stop();
    await expect(desk.connection).not.toContainText('Connected');
    appendFileSync(join(app, 'index.html'), change);
    await server.start();
    await expect(desk.connection).toContainText('Connected');
  };

  await expect(offer).toBeHidden();
  await restartWith('<!-- the second build -->');
  await expect(offer).toContainText('A new version of Tickbook is ready.');
  await desk.ticket.submit.click();
  await expect.poll(() => desk.api.orders()).toEqual(['buy 1 at 100: working']);
  await offer.getByRole('button', { name: 'Later' }).click();
  await expect(offer).toBeHidden();

  await restartWith('<!-- the third build -->');
  await Promise.all([desk.page.waitForEvent('load'), offer.getByRole('button', { name: 'Reload' }).click()]);
  await expect(desk.connection).toContainText('Connected');
  await expect(offer).toBeHidden();
});

const LAZY_PARTS = {
  'a panel': (desk: Desk) => desk.workspace.tab('Footprint').click(),
  'a dialog': (desk: Desk) => desk.page.getByRole('button', { name: 'Workspace', exact: true }).click(),
};

for (const [part, open] of Object.entries(LAZY_PARTS)) {
  test(`a reload is offered when the code of ${part} has gone`, async ({
    app,
    serve,
    newDesk,
    consoleWatch,
  }) => {
    consoleWatch.allow(/status of 404|NG0750|dynamically imported module/);
    const desk = await newDesk(await serve({ flags: { app } }));
    await desk.open();
    await desk.finishLoading();
    await expect(offerOn(desk)).toBeHidden();

    for (const name of readdirSync(app)) if (name.startsWith('chunk-')) rmSync(join(app, name));
    await open(desk);
    await expect(offerOn(desk)).toContainText('Part of Tickbook could not be loaded.');
    await expect(desk.connection).toContainText('Connected');
  });
}
