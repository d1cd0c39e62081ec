import { newCommandId } from './command-id';

describe('newCommandId', () => {
  it('makes distinct UUIDs where crypto.randomUUID is missing', () => {
    spyOn(crypto, 'randomUUID').and.throwError('Not on a plain-HTTP page.');
    const ids = Array.from({ length: 50 }, newCommandId);
    expect(new Set(ids).size).toBe(50);
    for (const id of ids)
      expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  });
});
