import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { problem } from '../../../protocol/problem';
import { infoFor, setUpDesk } from '../../testing/fake-backend';
import { eventually, render, textOf } from '../../testing/render';
import { AccountMenu } from './account-menu';

const guest = infoFor('ann', { auth: { guests: true, credential: 'session', name: null } });
const nobody = infoFor(null, { auth: { guests: false, credential: null, name: null } });

describe('The account menu', () => {
  let info, server;

  async function show(first) {
    info = first;
    server = spyOn(window, 'fetch').and.callFake(async () => Response.json({ tokens: [] }));
    setUpDesk({ api: { info: () => of(info) } });
    await TestBed.configureTestingModule({ imports: [AccountMenu] }).compileComponents();
    return render(AccountMenu);
  }

  const requests = () =>
    server.calls.allArgs().map(([url, { method }]) => `${method} ${new URL(url).pathname}`);

  it('shows nothing where there is no signing in', async () => {
    expect((await show(infoFor('ann'))).queryByRole('button')).toBeNull();
  });

  it('warns a guest before signing out, and closes when the account changes', async () => {
    const menu = await show(guest);
    await menu.user.click(menu.getByRole('button', { name: 'Account' }));
    await menu.user.click(await menu.findByRole('button', { name: 'Sign out' }));
    expect(textOf(await menu.findByRole('alert'))).toContain('you cannot get back to its orders');
    expect(requests()).toEqual(['GET /api/v1/tokens']);

    info = { ...guest, session: { accountId: 'bob' } };
    await menu.user.click(menu.getByRole('button', { name: 'Sign out and lose it' }));
    await eventually(() => menu.queryByRole('dialog') === null, true);
    expect(requests().at(-1)).toBe('DELETE /api/v1/sessions/current');
  });

  it('asks a stranger to sign in, and gives the server’s reason for a refusal', async () => {
    const menu = await show(nobody);
    const refusal = problem('unauthenticated', 'The name or the password is wrong.');
    server.and.callFake(async () => Response.json(refusal, { status: 401 }));
    await menu.user.click(menu.getByRole('button', { name: 'Sign in' }));
    await menu.user.type(await menu.findByLabelText('Name'), 'ann');
    await menu.user.type(menu.getByLabelText('Password'), 'wrong{Enter}');
    expect(textOf(await menu.findByRole('alert'))).toBe(refusal.detail);
    expect(JSON.parse(server.calls.mostRecent().args[1].body)).toEqual({ name: 'ann', password: 'wrong' });
  });
});
