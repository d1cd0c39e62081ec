import * as z from 'zod';
import { PRICE_DIGITS } from '../../domain/book-side';
import { Dec } from '../../domain/decimal';
import { MAX_STEPS } from '../../domain/engine/units';
import { DEFAULT_SETTINGS } from '../../exchange/settings/default-settings';
import { accessKeys, clientLimitKeys } from './access-schema';
import { venuesSchema } from './venues-schema';

/** People write amounts in a config file both ways, so a JSON number is taken as the digits it prints as. */
const amount = z
  .union([z.string(), z.number()], 'must be a decimal number such as "0.01"')
  .transform((value, context) => {
    const parsed = Dec.tryParse(String(value).trim());
    if (parsed && parsed.sign >= 0) return parsed.toString();
    context.addIssue('must be a decimal number such as "0.01", and not negative');
    return z.NEVER;
  });
const positive = amount.refine((text) => text !== '0', 'must be above zero');
const feeBps = amount.refine((text) => Dec.parse(text).lessThan(Dec.of(10_000)), 'must be below 10000');
const limit = z.int().min(1);

const marketSchema = z
  .strictObject({
    symbol: z
      .string()
      .regex(/^[A-Z0-9]{1,16}-[A-Z0-9]{1,16}$/, 'must be two upper-case codes such as "BTC-USD"'),
    tickSize: positive,
    lotSize: positive,
    price: positive.optional(),
    typicalSize: positive.optional(),
    makerFeeBps: feeBps.optional(),
    takerFeeBps: feeBps.optional(),
  })
  .transform((market, context) => {
    const steps = (size: string, count: number): Dec => Dec.parse(size).times(Dec.of(count));
    const {
      price = steps(market.tickSize, 10_000).toString(),
      typicalSize = steps(market.lotSize, 100).toString(),
    } = market;
    const fault = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    if (
      Dec.parse(market.tickSize).places > PRICE_DIGITS ||
      Dec.parse(market.tickSize).greaterThan(Dec.of(500))
    ) {
      fault('tickSize', `must be at most 500, with at most ${PRICE_DIGITS} decimals`);
    }
    if (
      Dec.parse(price).lessThan(steps(market.tickSize, 10)) ||
      Dec.parse(price).greaterThan(steps(market.tickSize, MAX_STEPS / 100))
    ) {
      fault('price', `must be from 10 to ${MAX_STEPS / 100} ticks`);
    }
    if (Dec.parse(typicalSize).greaterThan(steps(market.lotSize, MAX_STEPS / 1000))) {
      fault('typicalSize', `must be at most ${MAX_STEPS / 1000} lots`);
    }
    return { ...market, price, typicalSize };
  });

const defaults = DEFAULT_SETTINGS;

/** The `--config` file. Every key is optional, and an unknown one is refused so that a typo cannot pass. */
export const configSchema = z.strictObject({
  markets: z
    .array(marketSchema)
    .max(200)
    .refine(
      (markets) => new Set(markets.map(({ symbol }) => symbol)).size === markets.length,
      'has a symbol twice',
    )
    .default([...defaults.markets]),
  startingCash: amount.default(defaults.startingCash),
  fees: z
    .strictObject({
      makerBps: feeBps.default(defaults.fees.makerBps),
      takerBps: feeBps.default(defaults.fees.takerBps),
    })
    .prefault({}),
  priceBandBps: z.int().min(0).max(9999).default(defaults.priceBandBps),
  simRate: z.number().min(0).max(1_000_000).default(defaults.simRate),
  seed: z.union([z.string(), z.number()]).transform(String).default(defaults.seed),
  paperLatencyMs: z.int().min(0).max(60_000).default(defaults.paperLatencyMs),
  venueLingerMs: z.int().min(0).max(3_600_000).default(defaults.venueLingerMs),
  venues: venuesSchema,
  ...accessKeys,
  metrics: z
    .strictObject({ public: z.boolean().default(false), token: z.string().min(16).optional() })
    .prefault({}),
  limits: z
    .strictObject({
      openOrders: limit.default(defaults.limits.openOrders),
      subscriptions: limit.default(defaults.limits.subscriptions),
      venueMarkets: limit.default(defaults.limits.venueMarkets),
      venueMarketsPerAddress: limit.optional(),
      pendingCommands: limit.default(defaults.limits.pendingCommands),
      recordings: limit.default(4),
      recordingsPerAddress: limit.optional(),
      recordingSeconds: limit.max(86_400).default(600),
      bodyBytes: limit.default(16_384),
      frameBytes: limit.default(16_384),
      ...clientLimitKeys,
    })
    .prefault({}),
});

export type Config = z.infer<typeof configSchema>;
