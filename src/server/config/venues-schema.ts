import * as z from 'zod';
import { KRAKEN_DEPTHS } from '../../venues/kraken/kraken-live';
import type { LiveVenueId } from '../../venues/registry/live-protocols';

/** Paths are added to it, so it has no query, and loses a final slash. */
function baseUrl(scheme: 'ws' | 'http'): z.ZodType<string> {
  const shape = new RegExp(`^${scheme}s?://[^\\s?#@]+$`);
  return z
    .string()
    .refine(
      (text) => shape.test(text) && URL.canParse(text),
      `must be a URL that starts with ${scheme}:// or ${scheme}s://, with no query or password`,
    )
    .transform((text) => text.replace(/\/+$/, ''));
}

const venue = z.strictObject({
  enabled: z.boolean().default(true),
  socketUrl: baseUrl('ws').optional(),
  restUrl: baseUrl('http').optional(),
});

/** The config file's `venues`. */
export const venuesSchema = z
  .strictObject({
    kraken: venue
      .extend({ depth: z.literal(KRAKEN_DEPTHS, `must be one of ${KRAKEN_DEPTHS.join(', ')}`).optional() })
      .prefault({}),
    coinbase: venue.prefault({}),
    binance: venue.prefault({}),
    binanceus: venue.prefault({}),
  } satisfies Record<LiveVenueId, z.ZodType>)
  .prefault({});

export type VenuesConfig = z.infer<typeof venuesSchema>;
