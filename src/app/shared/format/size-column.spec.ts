import { localeOverride } from './locale';
import { headingOf, sizeWriter } from './size-column';

describe('sizeWriter', () => {
  it('is exact, grouped and padded where the largest size fits', () => {
    expect(['1250.5', '3'].map(sizeWriter(4, 2, 80))).toEqual([
      { text: '1,250.5', zeros: '0' },
      { text: '3', zeros: '.00' },
    ]);
  });

  it('gives up decimals first, in the whole column, and shows dust as something', () => {
    expect(['123.45678901', '0.5', '0.00000012'].map(sizeWriter(3, 8, 62))).toEqual([
      { text: '123.4568', zeros: '', exact: '123.45678901' },
      { text: '0.5', zeros: '000' },
      { text: '<.0001', zeros: '', exact: '0.00000012' },
    ]);
  });

  it('is compact where the whole part does not fit', () => {
    localeOverride.set('de-DE');
    expect(['7092342692', '11464702', '12'].map(sizeWriter(10, 0, 70))).toEqual([
      { text: '7,092B', zeros: '', exact: '7.092.342.692' },
      { text: '11,46M', zeros: '', exact: '11.464.702' },
      { text: '12', zeros: '' },
    ]);
  });
});

describe('headingOf', () => {
  it('gives up the unit rather than be cut', () => {
    expect([headingOf('Size', 'BTC', 70), headingOf('Size', '1000SATS', 70)]).toEqual(['Size (BTC)', 'Size']);
  });
});
