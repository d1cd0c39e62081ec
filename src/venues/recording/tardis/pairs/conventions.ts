import { COINS } from './currencies';
import { asGuess, type PairReading, splitJoined } from './split-joined';

/** How an exchange spells its symbols, where that is not `BASE-QUOTE`, `BASE/QUOTE` or `BASE_QUOTE`. */
export interface Convention {
  /** Its usual quotes, if it writes pairs with no separator. */
  readonly joins?: string;
  /** The quote of a contract that names none, as `BTC-PERP`. */
  readonly implies?: string;
  /** What it adds to a pair to mark the kind of contract. */
  readonly marks?: RegExp;
  /** Its options on a dollar pair are paid for in the coin. */
  readonly premiumInBase?: true;
  /** Its own forms. `time` is the file's, in epoch milliseconds. */
  readonly read?: (symbol: string, time: number) => PairReading | undefined;
}

/** Poloniex wrote the quote first until it changed its API on this day. */
const POLONIEX_TURNED = Date.UTC(2022, 7, 2);
/** Bitfinex keeps to three letters, and elsewhere UST is another coin. */
const BITFINEX_QUOTES = new Map(Object.entries({ UST: 'USDT', UDC: 'USDC' }));
const BINANCE_QUOTES =
  'USDT USDC FDUSD BUSD TUSD USDP USD1 PAX DAI BTC ETH BNB EUR EURI GBP AUD TRY BRL JPY RUB UAH ZAR NGN ' +
  'PLN RON ARS MXN COP CZK IDR BIDR IDRT';

/** `KRW-DOGE` is DOGE in won. */
function quoteFirst(symbol: string): PairReading | undefined {
  const [, quote, base] = /^(KRW|BTC|ETH|USDT|SGD|THB|IDR)-(?!KRW$)([^-]+)$/.exec(symbol) ?? [];
  return base && quote ? { base, quote } : undefined;
}

/** A future that names no quote, as `ETHZ24`, is in bitcoin, unless it is on bitcoin. */
function bitmex(symbol: string): PairReading | undefined {
  const [, name = ''] = /^([A-Z\d]{2,})[FGHJKMNQUVXZ]\d\d$/.exec(symbol) ?? [];
  if (name === '') return undefined;
  return splitJoined(name, 'USD USDT EUR') ?? { base: name, quote: name === 'XBT' ? 'USD' : 'XBT' };
}

/** `BTCUSD`, `DOGE:USD` or `BTCF0:USTF0`, with or without the API's leading `t`. */
function bitfinex(symbol: string): PairReading | undefined {
  const [, name, quote] =
    /^(.+?)(?:F0)?:(.+?)(?:F0)?$/.exec(symbol) ?? /^T?([A-Z\d]{3})([A-Z]{3})$/.exec(symbol) ?? [];
  if (!name || !quote) return undefined;
  const base = name.startsWith('T') && COINS.has(name.slice(1)) ? name.slice(1) : name;
  return { base, quote: BITFINEX_QUOTES.get(quote) ?? quote };
}

/** The date decides the order, unless that prices a dollar or a bitcoin in something lesser. */
function poloniex(symbol: string, time: number): PairReading | undefined {
  const [, first, second] = /^([^_]+)_([^_]+)$/.exec(symbol) ?? [];
  if (!first || !second || second === 'PERP') return undefined;
  const [base, quote] = time < POLONIEX_TURNED ? [second, first] : [first, second];
  const weight = (code: string): number => (/USD|^DAI$|^PAX$/.test(code) ? 2 : Number(code === 'BTC'));
  return weight(base) > weight(quote) ? asGuess({ base: quote, quote: base }) : { base, quote };
}

/** `sBTCUSDT` is spot, and `uBTCUSD` and `cETHUSD` are contracts. In capitals, the mark looks like a letter. */
function phemex(symbol: string): PairReading | undefined {
  const pair = splitJoined(symbol, 'USD USDT USDC TRY BRL');
  if (!pair || COINS.has(pair.base) || !(pair.quote === 'USD' ? /^[UC]/ : /^S/).test(pair.base)) return pair;
  const unmarked = pair.base.slice(1);
  return COINS.has(unmarked) ? { ...pair, base: unmarked } : asGuess(pair);
}

/** For symbols that number a market or name its deployer, and so leave its currencies to be looked up. */
function unnamed(form: RegExp, quote: string): Convention['read'] {
  return (symbol) => (form.test(symbol) ? asGuess({ base: symbol, quote }) : undefined);
}

const CONVENTIONS = new Map<string, Convention>(
  Object.entries({
    ascendex: { implies: 'USDT' },
    aster: { joins: 'USDT USD1' },
    backpack: {},
    binance: { joins: BINANCE_QUOTES },
    'binance-delivery': { joins: 'USD' },
    'binance-dex': { marks: /-[A-Z\d]{3}M?(?=_|$)/g },
    'binance-european-options': { implies: 'USDT' },
    'binance-futures': { joins: 'USDT USDC BUSD USD1 BTC', marks: /SETTLED$/ },
    'binance-options': { implies: 'USDT' },
    'binance-us': { joins: 'USD USDT USDC BUSD BTC' },
    bingx: {},
    bitfinex: { read: bitfinex },
    bitflyer: { joins: 'JPY', marks: /^FX_|(?<=JPY)\d\d[A-Z]{3}\d{4}$/ },
    bitget: {
      joins: 'USDT USDC USD BTC ETH EUR BRL',
      implies: 'USDC',
      marks: /(?<=USD)[FGHJKMNQUVXZ]\d\d$|_[A-Z]MCBL|_SPBL$/,
    },
    bithumb: { read: quoteFirst },
    bitmex: { joins: 'USD USDT USDC EUR XBT', marks: /(?<=USD)_ETH$/, read: bitmex },
    bitnomial: { read: unnamed(/^[A-Z]+\d+$/, 'USD') },
    bitstamp: { joins: 'USD EUR GBP USDT USDC BTC ETH' },
    bitvavo: {},
    'blockchain-com': {},
    bullish: { joins: 'USDC USDT USD EUR BTC' },
    bybit: {
      joins: 'USDT USDC USD USDE BTC ETH EUR DAI BRL',
      implies: 'USDC',
      marks: /(?<=USD)[FGHJKMNQUVXZ]\d\d$/,
    },
    coinbase: {},
    'coinbase-international': { implies: 'USDC' },
    coinflex: {},
    'crypto-com': { joins: 'USD' },
    cryptofacilities: { joins: 'USD XBT', marks: /^[PFO][IFV]_/ },
    delta: { joins: 'USD USDT BTC' },
    deribit: { implies: 'USD', premiumInBase: true },
    // A market that anyone may list adds its pool and its address: `COIN,RAYDIUM,9BB6…-USD`.
    dydx: { marks: /,.*(?=-USD$)/ },
    ftx: { implies: 'USD' },
    'gate-io': {},
    gemini: { joins: 'USD GUSD USDT USDC EUR GBP SGD BTC ETH' },
    hitbtc: { joins: 'USD USDT USDC BTC ETH' },
    huobi: { joins: 'USDT USDC HUSD USDD BTC ETH HT' },
    'huobi-dm': { implies: 'USD', marks: /(?<=[A-Z])\d{6}$/ },
    hyperliquid: { implies: 'USD', read: unnamed(/^[@#]|:/, 'USDC') },
    kraken: {},
    kucoin: {},
    'kucoin-futures': {
      joins: 'USDT USDC USD',
      implies: 'USD',
      marks: /(?<=USD[TC]?)M$|M[FGHJKMNQUVXZ]\d\d$/,
    },
    lighter: { read: unnamed(/^\d+$/, 'USDC') },
    mango: { implies: 'USDC' },
    mexc: { joins: 'USDT USDC USD1 USDE BTC ETH EUR' },
    okcoin: {},
    okex: { premiumInBase: true },
    paxos: { joins: 'USD' },
    phemex: { read: phemex },
    poloniex: { read: poloniex },
    polymarket: { read: unnamed(/./, 'USDC') },
    serum: {},
    'star-atlas': {},
    upbit: { read: quoteFirst },
    whitebit: { implies: 'USDT' },
    'woo-x': { marks: /^(PERP|SPOT)_/ },
  } satisfies Record<string, Convention>),
);

/** By Tardis's id for the exchange. One such as `okex-swap` spells as `okex` does, unless it is listed itself. */
export function conventionOf(exchange: string): Convention | undefined {
  const family = exchange.slice(0, Math.max(0, exchange.lastIndexOf('-')));
  return CONVENTIONS.get(exchange) ?? (family === '' ? undefined : conventionOf(family));
}
