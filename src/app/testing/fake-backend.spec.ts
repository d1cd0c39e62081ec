import { setUpDesk } from './fake-backend';

describe('setUpDesk', () => {
  it('fixes Math.random without breaking stack traces', () => {
    setUpDesk();
    expect(new Error('Traced.').stack).toContain('fake-backend.spec');
    expect(Math.random()).toBe(0);
  });
});
