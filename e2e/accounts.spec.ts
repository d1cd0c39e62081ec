import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures';

const LOGIN = { name: 'trader', password: 'a long password' };

async function openAccount(page: Page, button = 'Account') {
  await page.getByRole('banner').getByRole('button', { name: button, exact: true }).click();
  return page.getByRole('dialog', { name: 'Account' });
}

async function submitLogin(page: Page, button: string, password = LOGIN.password) {
  const dialog = page.getByRole('dialog', { name: 'Account' });
  await dialog.getByLabel('Name', { exact: true }).fill(LOGIN.name);
  await dialog.getByLabel('Password').fill(password);
  await dialog.getByRole('button', { name: button }).click();
}

test('a guest keeps the account, makes a token, and signs out and in without a saved order changing hands', async ({
  desk,
  server,
  request,
  consoleWatch,
}) => {
  consoleWatch.allow(/^Failed to load resource/);
  const { page } = desk;
  await desk.api.place('buy', '1', '100');
  await expect(desk.orders.rowAt('100.00')).toBeVisible();
  const dialog = await openAccount(page);
  await dialog.getByRole('button', { name: 'Sign out' }).click();
  await expect(dialog.getByRole('alert')).toContainText('cannot get back');
  await dialog.getByRole('button', { name: 'Back' }).click();
  await submitLogin(page, 'Keep this account');
  await expect(dialog).toContainText('Signed in as trader');

  await dialog.getByLabel('Token name').fill('bot');
  await dialog.getByRole('button', { name: 'Create token' }).click();
  const headers = { authorization: `Bearer ${await dialog.locator('code').innerText()}` };
  const asBot = async () => (await request.get(`${server.url}/api/v1/account`, { headers })).status();
  expect(await asBot()).toBe(200);
  await dialog.getByRole('button', { name: 'Revoke bot' }).click();
  await expect.poll(asBot).toBe(401);
  await page.keyboard.press('Escape');

  await page.route('**/commands', (route) => route.abort());
  await desk.ticket.fill('Buy', '1', '99');
  await desk.ticket.submit.click();
  await expect(desk.orders.queue).toHaveCount(1);
  await (await openAccount(page)).getByRole('button', { name: 'Sign out' }).click();
  await expect(desk.orders.rowAt('100.00')).toBeHidden();
  await page.unroute('**/commands');
  await desk.open();
  await desk.ticket.fill('Buy', '1', '98');
  await desk.ticket.submit.click();
  await expect.poll(() => desk.api.orders()).toEqual(['buy 1 at 98: working']);

  await (await openAccount(page)).getByRole('button', { name: 'Use another account' }).click();
  await submitLogin(page, 'Sign in', 'wrong');
  await expect(dialog.getByRole('alert')).toHaveText('The name or the password is wrong.');
  await submitLogin(page, 'Sign in');
  await expect(desk.orders.rowAt('100.00')).toBeVisible();
  await expect(desk.orders.rowAt('98.00')).toBeHidden();
});

test('with guests off, the page shows the market and offers to sign in', async ({ serve, newDesk }) => {
  const server = await serve({ config: { auth: { guests: false } }, flags: { 'sim-rate': 20 } });
  const add = ['bin/tickbook.js', 'user', 'add', LOGIN.name, '--password-stdin', '--data', server.data];
  execFileSync(process.execPath, add, { input: `${LOGIN.password}\n` });
  const desk = await newDesk(server);
  const { page } = desk;
  await page.goto(server.url);
  await expect(desk.connection).toContainText('Connected');
  await expect(desk.panel('Order book')).toContainText(/Spread \d/);
  await expect(desk.panel('Positions')).toContainText('Sign in to see your account');

  await openAccount(page, 'Sign in');
  await submitLogin(page, 'Sign in');
  await expect(desk.panel('Positions')).toContainText(/cash/i);
  await (await openAccount(page)).getByRole('button', { name: 'Sign out' }).click();
  await expect(desk.panel('Positions')).toContainText('Sign in to see your account');
});
