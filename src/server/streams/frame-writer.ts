import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';
import type { Outgoing } from '../../exchange/channels/outgoing';
import type { Clock } from '../../exchange/ports/clock';
import type { ServerMessage } from '../../protocol/frames';

/** The longest rest between two rounds of writing. */
export const LONGEST_REST_MS = 60;
/** A socket with this much held for it is written at once. */
export const MAX_HELD_BYTES = 32 * 1024;
/** The rest after a round, as a multiple of the time the round took. */
const REST_FACTOR = 2;
/** A round as quick as this needs no rest, so a server with few clients delays nothing. */
const QUICK_ROUND_MS = 2;
const FINAL_TEXT_FRAME = 0x81;

/**
 * What all of a server's sockets share. With many clients the cost of a frame is the system call for each
 * of them, so market data is written in rounds: one write a socket, however many frames it has waiting.
 */
export class WriteRounds {
  private readonly waiting: FrameWriter[] = [];
  private restUntil = 0;
  // Clients of a channel are served one after another, so remembering the latest is enough to share bytes.
  private encoded: { readonly outgoing: Outgoing; readonly bytes: Buffer } | undefined;
  private joined: { readonly frames: readonly Buffer[]; readonly bytes: Buffer } | undefined;

  constructor(private readonly clock: Clock) {}

  encode(outgoing: Outgoing): Buffer {
    if (this.encoded?.outgoing !== outgoing) this.encoded = { outgoing, bytes: textFrame(outgoing.text) };
    return this.encoded.bytes;
  }

  join(frames: readonly Buffer[]): Buffer {
    if (frames.length === 1) return frames[0] as Buffer;
    if (!this.joined || !areSame(this.joined.frames, frames))
      this.joined = { frames, bytes: Buffer.concat(frames) };
    return this.joined.bytes;
  }

  /** Has the writer flushed in the next round. */
  enlist(writer: FrameWriter): void {
    if (this.waiting.push(writer) > 1) return;
    const rest = Math.min(this.restUntil - this.clock.now(), LONGEST_REST_MS);
    if (rest > 0) this.clock.after(rest, () => this.writeRound());
    else this.clock.soon(() => this.writeRound());
  }

  private writeRound(): void {
    const start = this.clock.now();
    for (const writer of this.waiting.splice(0)) writer.flush();
    const end = this.clock.now();
    const took = end - start;
    this.restUntil = took > QUICK_ROUND_MS ? end + Math.min(REST_FACTOR * took, LONGEST_REST_MS) : 0;
  }
}

/** Writes one socket's messages, in order, straight to its connection. `ws` would encode each per client. */
export class FrameWriter {
  private held: Buffer[] = [];
  private heldBytes = 0;

  constructor(
    private readonly socket: Pick<WebSocket, 'readyState' | 'OPEN'>,
    private readonly connection: Pick<Duplex, 'write' | 'writableLength'>,
    private readonly rounds: WriteRounds,
  ) {}

  get buffered(): number {
    return this.connection.writableLength + this.heldBytes;
  }

  send(outgoing: Outgoing): void {
    const frame = this.rounds.encode(outgoing);
    this.held.push(frame);
    this.heldBytes += frame.length;
    if (this.heldBytes >= MAX_HELD_BYTES || !canWait(outgoing.message)) this.flush();
    else if (this.held.length === 1) this.rounds.enlist(this);
  }

  flush(): void {
    const frames = this.held;
    if (frames.length === 0) return;
    this.held = [];
    this.heldBytes = 0;
    // No message may follow a close frame.
    if (this.socket.readyState === this.socket.OPEN) this.connection.write(this.rounds.join(frames));
  }
}

/** Only what goes to everyone waits. Replies, snapshots and news of an account never do. */
export function canWait(message: ServerMessage): boolean {
  return message.type === 'heartbeat' || (message.type === 'update' && message.channel !== 'account');
}

function areSame(a: readonly Buffer[], b: readonly Buffer[]): boolean {
  return a.length === b.length && a.every((frame, index) => frame === b[index]);
}

/** An unmasked WebSocket text frame (RFC 6455, section 5.2). */
function textFrame(text: string): Buffer {
  const length = Buffer.byteLength(text);
  const header = length < 126 ? 2 : length < 65_536 ? 4 : 10;
  const frame = Buffer.allocUnsafe(header + length);
  frame[0] = FINAL_TEXT_FRAME;
  frame[1] = header === 2 ? length : header === 4 ? 126 : 127;
  if (header === 4) frame.writeUInt16BE(length, 2);
  if (header === 10) frame.writeBigUInt64BE(BigInt(length), 2);
  frame.write(text, header);
  return frame;
}
