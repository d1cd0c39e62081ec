import { localeOverride } from '../format/locale';
import { stepAmount } from './step-amount';

describe('stepAmount', () => {
  for (const [what, args, expected] of [
    ['adds exactly', ['0.000009364', 10, '0.000000001'], '0.000009374'],
    ['reads grouped text', ['1,250.50', -1, '0.01'], '1250.49'],
    ['goes up onto the step', ['0.5203', 1, '0.0005'], '0.5205'],
    ['goes down onto the step', ['0.5203', -1, '0.0005'], '0.5200'],
    ['stops at one step', ['3', -10, '1'], '1'],
    ['takes a blank field to its start', ['', -1, '0.5', '60000.2'], '60000.0'],
    ['starts from one step without a start', ['0', 1, '0.1'], '0.1'],
    ['leaves an ambiguous number', ['1,250', 1, '1'], '1,250'],
    ['leaves what is no number', ['12x', 1, '1'], '12x'],
  ]) {
    it(what, () => expect(stepAmount(...args)).toBe(expected));
  }

  it('reads and writes by the locale', () => {
    localeOverride.set('de-DE');
    expect([stepAmount('9,999', 1, '0.001'), stepAmount('10.000', 1, '1')]).toEqual(['10,000', '10.000']);
  });
});
