import { asFileName, hasWords, MAX_MARKET_ID_LENGTH, pairName, searchWords } from './market-names';

describe('Market names', () => {
  it('fit in an id however long they are, and stay apart', () => {
    const names = ['1', '2'].map((last) => pairName({ base: '🐸'.repeat(40) + last, quote: 'Q'.repeat(90) }));
    expect(names[0]).not.toBe(names[1]);
    expect(`binanceus:${names[0]}`.length).toBeLessThanOrEqual(MAX_MARKET_ID_LENGTH);
    expect(() => encodeURIComponent(pairName({ base: `A${'🐸'.repeat(40)}`, quote: 'USD' }))).not.toThrow();
  });

  it('keep their script in a file name', () => {
    expect(asFileName('binance:币安人生-USDT/../"x"')).toBe('binance-币安人生-USDT-..--x-');
  });

  it('are found by any part, as any keyboard types it', () => {
    const markets = ['币安人生', '🐸', '@162', 'BTC'].map((base) => ({
      id: `x:${base}-USDT`,
      base,
      quote: 'USDT',
    }));
    const found = (text) =>
      markets.filter((market) => hasWords(market, searchWords(text))).map(({ base }) => base);
    expect(
      ['人生', '币安人生usdt', '币安　ｕｓｄｔ', '🐸', '@162', '$btc', '\u200ebtc'].map(found).join(' '),
    ).toBe('币安人生 币安人生 币安人生 🐸 @162 BTC BTC');
  });
});
