import { computed } from '@angular/core';
import { checkAmount, checkNumber } from './amount-check';
import { formatAmount, formatNumber, formatTyped, percentChange } from './format';
import { browserLocale, localeOverride } from './locale';
import { dateAndTime, timeOfDay } from './time';

const LOCALES = ['en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'es-ES', 'pt-BR', 'ru-RU', 'ja-JP', 'ar-EG'];

describe('numbers by locale', () => {
  for (const name of LOCALES) {
    it(`writes ${name} as Intl does, and reads it back`, () => {
      localeOverride.set(name);
      const intl = new Intl.NumberFormat(name, { numberingSystem: 'latn', useGrouping: 'always' });
      for (const plain of ['0.125', '12.345', '999', '1234.5', '1234567.891', '1000000000']) {
        expect(formatNumber(plain)).toBe(intl.format(Number(plain)));
        expect(String(checkNumber(formatNumber(plain)).value)).toBe(plain);
        expect(String(checkNumber(formatTyped(plain)).value)).toBe(plain);
      }
    });
  }

  it('loses no digit of a long figure', () => {
    expect(formatNumber('-123456789012345678901.000000000000000000001')).toBe(
      '-123,456,789,012,345,678,901.000000000000000000001',
    );
  });

  it('follows the override at once', () => {
    const shown = computed(() => [formatAmount('65000', '0.01'), percentChange('100', '101.5').text]);
    expect(shown()).toEqual(['65,000.00', '+1.50%']);
    localeOverride.set('de-DE');
    expect(shown()).toEqual(['65.000,00', '+1,50%']);
  });

  it('asks what 10.000 means in German, and reads 10,000 as ten', () => {
    localeOverride.set('de-DE');
    expect(checkAmount('10.000', '1', 'lot')).toEqual({
      fault: jasmine.stringContaining('ambiguous'),
      choices: ['10000', '10'],
    });
    expect(checkAmount('1.250', '0.01', 'lot').choices).toEqual(['1250', '1,25']);
    expect(String(checkAmount('10,000', '1', 'lot').value)).toBe('10');
  });

  it('keeps the 24-hour clock in any locale', () => {
    const evening = new Date(2026, 11, 19, 18, 5, 0).getTime();
    expect(timeOfDay(evening)).toBe('18:05:00');
    localeOverride.set('de-DE');
    expect(dateAndTime(evening)).toBe('19.12.2026, 18:05:00');
  });

  it('stands a browser whose language is no locale', () => {
    spyOnProperty(navigator, 'language').and.returnValue('en-US@posix');
    expect(browserLocale()).toBe('en-US');
  });
});
