import * as z from 'zod';

const ms = z.number().min(0).max(86_400_000);

const browserEventSchema = z.discriminatedUnion('kind', [
  /** From a frame's `time` to the page taking it in. */
  z.object({ kind: z.literal('lag'), ms }),
  /** From the click to the server's answer. */
  z.object({ kind: z.literal('command'), commandId: z.guid(), ms }),
  z.object({ kind: z.enum(['reconnect', 'resync']) }),
  z.object({ kind: z.literal('error'), message: z.string().max(200) }),
]);
export type BrowserEvent = z.infer<typeof browserEventSchema>;

/** `POST /reports`. The page sends these to its own server and nowhere else. */
export const browserReportSchema = z.object({ events: z.array(browserEventSchema).max(50) });
export type BrowserReport = z.infer<typeof browserReportSchema>;
