/**
 * What people call a currency: its code, its name, and then any other name or code, such as a venue's own.
 * The coins come in the order of how often they are looked for.
 */
const CURRENCIES = [
  'BTC,Bitcoin,XBT,XXBT',
  'ETH,Ethereum,Ether,XETH',
  'SOL,Solana',
  'XRP,Ripple,XXRP',
  'DOGE,Dogecoin,XDG,XXDG',
  'BNB,Binance Coin',
  'ADA,Cardano',
  'PEPE,Pepe',
  'LTC,Litecoin,XLTC',
  'LINK,Chainlink',
  'AVAX,Avalanche',
  'TRX,Tron',
  'DOT,Polkadot',
  'SHIB,Shiba Inu',
  'BCH,Bitcoin Cash',
  'XLM,Stellar,Lumens,XXLM',
  'TON,Toncoin',
  'HBAR,Hedera',
  'UNI,Uniswap',
  'XMR,Monero,XXMR',
  'ZEC,Zcash,XZEC',
  'ETC,Ethereum Classic,XETC',
  'POL,Polygon,MATIC',
  'ATOM,Cosmos',
  'ARB,Arbitrum',
  'OP,Optimism',
  'APT,Aptos',
  'FIL,Filecoin',
  'ALGO,Algorand',
  'XTZ,Tezos',
  'ICP,Internet Computer',
  'WBTC,Wrapped Bitcoin',
  'USDT,Tether',
  'USDC,USD Coin',
  'USD,Dollar,Dollars,ZUSD',
  'EUR,Euro,Euros,ZEUR',
  'GBP,Pound,Sterling,ZGBP',
  'JPY,Yen,ZJPY',
].map((line) => line.split(','));

/** By each of its codes, since a recording may call bitcoin XBT. */
const BY_CODE = new Map(
  CURRENCIES.flatMap((names, place) => names.map((name) => [name, { names, place }] as const)),
);

/** All that a currency is called, its code included. */
export function namesOf(code: string): readonly string[] {
  return BY_CODE.get(code)?.names ?? [code];
}

/** As "Bitcoin". Undefined for a currency that is not well known. */
export function currencyName(code: string): string | undefined {
  return namesOf(code)[1];
}

/** From 0 for the best known. All that are not well known share the last place. */
export function popularityOf(code: string): number {
  return BY_CODE.get(code)?.place ?? CURRENCIES.length;
}
