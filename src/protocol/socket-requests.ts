import * as z from 'zod';
import { channelNames as channels } from './channel-names';

/** What a client may send on the socket. Subscribing to a channel it already has starts that channel again. */
export const socketRequestSchema = z.discriminatedUnion('op', [
  z.object({ op: z.literal('subscribe'), channels, resume: z.string().optional() }),
  z.object({ op: z.literal('unsubscribe'), channels }),
  z.object({ op: z.literal('command'), command: z.looseObject({ id: z.string().max(100) }) }),
]);
export type SocketRequest = z.infer<typeof socketRequestSchema>;
