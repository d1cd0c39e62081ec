import * as z from 'zod';
import { plainText } from './primitives';

const channels = z.array(plainText.max(100)).max(1000);

/** What a client may send on the socket. Subscribing to a channel it already has starts that channel again. */
export const socketRequestSchema = z.discriminatedUnion('op', [
  z.object({ op: z.literal('subscribe'), channels, resume: z.string().optional() }),
  z.object({ op: z.literal('unsubscribe'), channels }),
  z.object({ op: z.literal('command'), command: z.looseObject({ id: z.string().max(100) }) }),
]);
export type SocketRequest = z.infer<typeof socketRequestSchema>;
