import * as z from 'zod';
import { isLoopback } from '../platform/loopback';

/** Whoever can alter the keys on their way here can sign in as anyone. */
function isSafeKeyUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  return !username && !password && (protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname)));
}

const jwtSchema = z.strictObject({
  jwksUrl: z
    .string()
    .refine(isSafeKeyUrl, 'must be an https:// URL, or http:// on loopback, with no password'),
  issuer: z.string().min(1),
  audience: z.string().min(1),
});
export type JwtConfig = z.infer<typeof jwtSchema>;

/** The config file's keys for who may come in, and by which way. */
export const accessKeys = {
  auth: z
    .strictObject({
      guests: z.boolean().default(true),
      guestIdleSeconds: z
        .int()
        .min(1)
        .max(10 ** 9)
        .optional(),
      jwt: jwtSchema.optional(),
    })
    .prefault({}),
  allowedHosts: z
    .array(
      z
        .string()
        .regex(/^([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?$/i, 'must be a host such as "desk.example.com"')
        .toLowerCase(),
    )
    .default([]),
  trustProxy: z
    .union([z.boolean(), z.int().min(0).max(10)], 'must be the number of proxies in front of the server')
    .transform(Number)
    .default(0),
};

const limit = z.int().min(1);

/** The keys of `limits` that bound what one client may ask for. */
export const clientLimitKeys = {
  jsonDepth: limit.min(4).max(1000).default(16),
  commandsPerSecond: limit.default(100),
  commandBurst: limit.default(300),
  requestsPerSecond: limit.default(1000),
  readBytesPerSecond: limit.default(20 * 1024 * 1024),
  messagesPerSecond: limit.default(100),
  snapshotBytesPerSecond: limit.default(1024 * 1024),
  framesPerSecond: limit.default(200_000),
  connections: limit.default(20_000),
  connectionsPerAddress: limit.default(5000),
  guestsPerHour: limit.default(1000),
  signInsPerMinute: limit.default(20),
  reportsPerMinute: limit.default(600),
  apiTokens: limit.default(20),
};
