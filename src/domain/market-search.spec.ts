import { popularMarkets, searchMarkets } from './market-search';

const marketsOf = (ids) =>
  ids.split(/\s+/).map((id) => {
    const [venue, base, quote] = id.split(/[:-]/);
    return { id, base, quote, kind: { sim: 'sim', replay: 'replay' }[venue] ?? 'live' };
  });

const MARKETS = marketsOf(`kraken:WBTC-USD kraken:BCH-USD kraken:ETH-BTC kraken:BTC-EUR kraken:BTC-USDT
  kraken:BTC-USD kraken:ETHFI-USD kraken:ETC-USD kraken:ETH-USD kraken:DOG-USD kraken:DOGE-USD kraken:USDT-USD
  kraken:AAVE-EUR binance:BTC-USDT sim:BTC-USD sim:PEPE-USD`);
const found = (text, markets = MARKETS) => searchMarkets(markets, text).map(({ id }) => id);

describe('A search of markets', () => {
  for (const [best, texts] of Object.entries({
    'sim:BTC-USD': [
      'bitcoin',
      'xbt',
      'btc usd',
      'BTC/USD',
      'btcusd',
      'XBTUSD',
      'XXBTZUSD',
      'b',
      'bi',
      'bitc',
    ],
    'kraken:BTC-USD': ['kraken bitcoin', 'xbt kraken', 'kraken', 'kraken:btc', 'kraken btcusd', 'kraken usd'],
    'kraken:BTC-EUR': ['bitcoin euro', 'xbt/eur', 'eur'],
    'kraken:BTC-USDT': ['btcusdt', 'bitcoin tether'],
    'binance:BTC-USDT': ['binance bitcoin'],
    'kraken:ETH-USD': ['ethereum', 'ether', 'eth', 'Ether dollar'],
    'kraken:ETH-BTC': ['ethbtc', 'ether bitcoin', 'eth/xbt'],
    'kraken:DOGE-USD': ['doge', 'xdg', 'dogecoin', 'xdgusd'],
    'kraken:DOG-USD': ['dog'],
    'kraken:BCH-USD': ['bitcoin cash', 'bitcoincash'],
    'kraken:ETC-USD': ['ethereum classic'],
    'kraken:USDT-USD': ['tether'],
    'sim:PEPE-USD': ['simulated pepe'],
  })) {
    it(`puts ${best} first for ${texts.join(', ')}`, () => {
      expect(texts.map((text) => found(text)[0])).toEqual(texts.map(() => best));
    });
  }

  it('lists a coin’s own markets before those that only mention it', () => {
    expect(found('kraken bitcoin').join(' ').replaceAll('kraken:', '')).toBe(
      'BTC-USD BTC-USDT BTC-EUR BCH-USD ETH-BTC WBTC-USD',
    );
  });

  it('needs every word, and finds no name in the middle of another', () => {
    expect(found('bitcoin pepe')).toEqual([]);
    expect(found('ether')).not.toContain('kraken:USDT-USD');
  });

  it('finds a recording’s XBT by bitcoin’s other names', () => {
    const markets = marketsOf('replay:XBT-USD replay:ETH-USD');
    expect([found('btc', markets), found('bitcoin', markets)]).toEqual([
      ['replay:XBT-USD'],
      ['replay:XBT-USD'],
    ]);
  });
});

describe('A venue’s popular markets', () => {
  const popular = (ids) => popularMarkets(marketsOf(ids), 3).map(({ id }) => id);

  it('are the best-known coins in the currency that it quotes most', () => {
    expect(popular('x:AAA-USDT x:SOL-USDT x:BTC-USD x:ETH-BTC x:ETH-USDT x:BTC-USDT')).toEqual([
      'x:BTC-USDT',
      'x:ETH-USDT',
      'x:SOL-USDT',
    ]);
  });

  it('are whatever it has, if it quotes no common currency', () => {
    expect(popular('x:AAA-KRW x:BTC-KRW')).toEqual(['x:BTC-KRW', 'x:AAA-KRW']);
  });
});
