import { deleteDB, openDB } from 'idb';
import { firstValueFrom as done } from 'rxjs';
import { newCommandId } from '../../state/trading/trading';
import { saved } from '../../state/trading/testing/examples';
import { IndexedDbCommandStore, LEFTOVER_MS } from './indexed-db-command-store';

describe('IndexedDbCommandStore', () => {
  let name;
  let tab;
  let otherTab;

  beforeEach(() => {
    name = `spec-${newCommandId()}`;
    tab = new IndexedDbCommandStore(name);
    otherTab = new IndexedDbCommandStore(name);
  });

  afterEach(() => deleteDB(name));

  it("keeps every tab's commands in the order they were made, per account", async () => {
    await done(tab.add(saved('z')));
    await done(otherTab.add(saved('b', 'unsent', 'bob')));
    await done(otherTab.add(saved('m')));
    await done(tab.add(saved('a')));
    await done(tab.advance('z', 'maybeSent'));
    await done(tab.remove('m'));
    expect(await done(otherTab.load('ann'))).toEqual([saved('z', 'maybeSent'), saved('a')]);
    expect(await done(otherTab.advance('m', 'withdrawn'))).toBeUndefined();
  });

  it('lets only one of a send and a withdrawal win', async () => {
    await done(tab.add(saved('a')));
    const found = await Promise.all([
      done(tab.advance('a', 'maybeSent')),
      done(otherTab.advance('a', 'withdrawn')),
    ]);
    expect([
      ['unsent', 'maybeSent'],
      ['withdrawn', 'unsent'],
    ]).toContain(found);
  });

  it('clears out old leftovers, but never a command that is still waiting', async () => {
    for (const command of [saved('a'), saved('w', 'withdrawn'), saved('b', 'unsent', 'bob')])
      await done(tab.add(command));
    const later = Date.now() + LEFTOVER_MS + 1;
    spyOn(Date, 'now').and.returnValue(later);
    expect(await done(tab.load('ann'))).toEqual([saved('a')]);
    expect(await done(tab.load('bob'))).toEqual([]);
    expect(await done(tab.advance('w', 'maybeSent'))).toBeUndefined();
  });

  it('makes way for a newer version of the app, and then fails rather than touch its data', async () => {
    await done(tab.add(saved('a')));
    (await openDB(name, 2)).close();
    await expectAsync(done(tab.load('ann'))).toBeRejected();
  });
});
