import { FakeClock, settled } from '../../exchange/testing/fake-clock';
import { IdentityStore } from '../identity/identity-store';
import { localRevocations } from '../identity/revocations';
import { mint } from '../identity/secrets';
import { openSqlite } from '../storage/sqlite/open-sqlite';
import { useTempFolders } from '../testing/temp-folder';
import { followRevocations } from './follow-revocations';

describe('followRevocations', () => {
  const tempFolder = useTempFolders();

  it('finds within 30 seconds a revocation that was never announced', async () => {
    const storage = openSqlite(tempFolder());
    const store = new IdentityStore(storage.sql);
    const { credential } = mint('session', 'account');
    await store.addGuestSession(credential);
    const gone = Array.from({ length: 150 }, (_, index) => `gone${index}`);
    const streams = { credentialIds: () => [...gone, credential.id], revoke: jasmine.createSpy() };
    const clock = new FakeClock();
    followRevocations(streams, { store, revocations: localRevocations(), clock });
    await clock.advance(30_000);
    await settled();
    expect(streams.revoke).toHaveBeenCalledOnceWith(gone);
    await storage.close();
  });
});
