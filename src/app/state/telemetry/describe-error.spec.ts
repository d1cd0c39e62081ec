import { describeError } from './describe-error';

describe('describeError', () => {
  for (const [message, expected] of [
    ['No http://host/a.js?key=1 here', 'No http://host/a.js here'],
    ['No http://me:word@host/a#b', 'No http://host/a'],
    ['Sent Bearer abc', 'Sent …'],
    ['Token tb_0123456789abcdefghij failed', 'Token … failed'],
    ['"my password" is not valid JSON', '"…" is not valid JSON'],
    ['First\nsecond', 'First'],
  ]) {
    it(`reports ${JSON.stringify(message)} as ${expected}`, () => {
      expect(describeError(new Error(message))).toBe(`Error: ${expected}`);
    });
  }

  it('keeps within the length that the server takes', () => {
    expect(describeError(new Error('word '.repeat(500))).length).toBe(200);
  });

  it('gives only the type of a value that is not an error', () => {
    expect(describeError({ password: 'x' })).toBe('A thrown object');
  });
});
