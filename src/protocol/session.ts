import * as z from 'zod';
import { epochMs } from './primitives';

/** Whose cookie or token this is. */
const sessionSchema = z.object({ accountId: z.string() });
export type Session = z.infer<typeof sessionSchema>;

/** `POST /sessions`. */
export const newSessionSchema = sessionSchema.extend({ token: z.string() });
export type NewSession = z.infer<typeof newSessionSchema>;

/** `GET /info`: what a client needs before it connects. */
export const infoSchema = z.object({
  version: z.string(),
  /** Names the build of the app that the server hands out. Absent where there is none. */
  build: z.string().optional(),
  time: epochMs,
  /** The transport to try first. */
  transport: z.enum(['ws', 'sse']),
  /** Where a newcomer starts. */
  defaultMarket: z.string(),
  /** Whose cookie or token came with the request, if anyone's. */
  session: sessionSchema.nullable(),
  /** Absent where there is no signing in, as in a replay. */
  auth: z
    .object({
      /** Whether `POST /sessions` makes guests. */
      guests: z.boolean(),
      /** What came with the request. */
      credential: z.enum(['session', 'token', 'jwt']).nullable(),
      /** The account's name, if it has one. */
      name: z.string().nullable(),
    })
    .optional(),
  /** How fast one account may send commands. Absent where there is no limit. */
  limits: z.object({ commandsPerSecond: z.number(), commandBurst: z.number() }).optional(),
});
export type Info = z.infer<typeof infoSchema>;
