import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { capturePath } from '../testing/captures';
import { LIVE_PROTOCOLS } from './registry/live-protocols';

const reply = (name) => readFileSync(capturePath(`replies/${name}.json`), 'utf8');
const figuresOf = ({ time, open, high, low, close, volume }) =>
  [time, open, high, low, close, volume].map(Number);

/** The expected figures are read from the same replies as floats, which shares no code with the readers. */
describe('Real REST replies', () => {
  const [binance, kraken, coinbase] = ['binance', 'kraken', 'coinbase'].map((id) => LIVE_PROTOCOLS[id]({}));

  it('give every Binance market that is trading, with its steps', () => {
    const body = reply('binance-exchange-info');
    const trading = JSON.parse(body).symbols.filter(({ status }) => status === 'TRADING');
    const step = (filters, type, key) => Number(filters.find(({ filterType }) => filterType === type)[key]);
    const { instruments } = binance.instruments.read(body);
    expect(instruments.length).toBeGreaterThan(0);
    expect(
      instruments.map(({ symbol, base, quote, tickSize, lotSize }) => [
        symbol,
        base,
        quote,
        +tickSize,
        +lotSize,
      ]),
    ).toEqual(
      trading.map(({ symbol, baseAsset, quoteAsset, filters }) => [
        symbol,
        baseAsset,
        quoteAsset,
        step(filters, 'PRICE_FILTER', 'tickSize'),
        step(filters, 'LOT_SIZE', 'stepSize'),
      ]),
    );
  });

  it("give Binance's candles", () => {
    const body = reply('binance-klines');
    expect(binance.candles.read(body).map(figuresOf)).toEqual(
      JSON.parse(body).map((row) => row.slice(0, 6).map(Number)),
    );
  });

  it("give Kraken's pairs by the socket's names, and ask for them by REST's", () => {
    const body = reply('kraken-asset-pairs');
    const [pair] = Object.values(JSON.parse(body).result);
    const [{ symbol, tickSize, lotSize }] = kraken.instruments.read(body).instruments;
    expect([symbol, +tickSize, +lotSize]).toEqual([
      pair.wsname.replace('XBT', 'BTC'),
      +pair.tick_size,
      +`1e-${pair.lot_decimals}`,
    ]);
    expect(kraken.day.request(kraken.instruments.read(body).instruments[0]).path).toBe(
      `/Ticker?pair=${pair.altname}`,
    );
    expect(kraken.readBodyError(body)).toBeUndefined();
  });

  it("give Kraken's candles, of which the quiet ones have no volume", () => {
    const body = reply('kraken-ohlc');
    const [rows] = Object.values(JSON.parse(body).result);
    const candles = kraken.candles.read(body);
    expect(candles.map(figuresOf)).toEqual(
      rows.map((row) => [row[0] * 1000, ...row.slice(1, 5), row[6]].map(Number)),
    );
    expect(candles.map(({ volume }) => volume === '0')).toEqual(rows.map((row) => row[7] === 0));
  });

  it("give the day of each of Coinbase's products, with the change that Coinbase states", () => {
    const lines = gunzipSync(readFileSync(capturePath('coinbase-btc-eth.jsonl.gz')))
      .toString()
      .split('\n');
    const { body } = JSON.parse(lines.find((line) => line.includes('"url"')));
    const { instruments, next } = coinbase.instruments.read(body);
    const products = new Map(JSON.parse(body).products.map((product) => [product.product_id, product]));
    const misread = instruments.filter((instrument) => {
      const product = products.get(instrument.symbol);
      const day = coinbase.day.read(JSON.stringify(product), instrument);
      if (!day) return Number(product.volume_24h) > 0;
      const change = (day.close / day.open - 1) * 100;
      return (
        !(Math.abs(change - product.price_percentage_change_24h) < 0.005) || +day.high !== +product.high_24h
      );
    });
    expect([instruments.length > 100, next, misread]).toEqual([true, undefined, []]);
  });
});
