import fc from 'fast-check';
import { channelKey } from './messages';
import { subjects } from './subjects';

describe('A subject', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('a.* >\r\n', '€'.repeat(4000), '\ud800'),
  );

  it('is short and plain, whatever it is made from', () => {
    fc.assert(
      fc.property(text, (value) => {
        for (const key of [channelKey(value, undefined), channelKey('account', value)])
          expect(subjects.frames(1, key)).toMatch(/^frames\.1\.[\w-]{1,200}$/);
        expect(subjects.answers(value)).toMatch(/^answers\.[\w-]{1,200}$/);
      }),
    );
  });

  it('is the one that the release before uses, for a real node or channel', () => {
    expect([subjects.answers('0a1b2c3d4e5f'), subjects.frames(7, channelKey('tickers', undefined))]).toEqual([
      'answers.0a1b2c3d4e5f',
      'frames.7.WyJ0aWNrZXJzIl0',
    ]);
  });

  it('differs between accounts whose ids differ only at the end', () => {
    const of = (end) => subjects.frames(1, channelKey('account', 'x'.repeat(5000) + end));
    expect(of('a')).not.toBe(of('b'));
  });
});
