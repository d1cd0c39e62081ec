/** A message whose next part has not come for this long is given up. Its sender has probably gone. */
const ABANDONED_MS = 10_000;

/** Which piece of which message a part is. A sender sends one message's parts in order, before its next. */
export interface PartLabel {
  readonly index: number;
  readonly count: number;
  readonly sender: string;
  readonly message: number;
}

export function formatLabel({ index, count, sender, message }: PartLabel): string {
  return `${index}/${count}/${sender}/${message}`;
}

export function parseLabel(text: string): PartLabel {
  const [index, count, sender = '', message = '0'] = text.split('/');
  return { index: Number(index), count: Number(count), sender, message: Number(message) };
}

interface Unfinished {
  readonly message: number;
  readonly parts: Uint8Array[];
  heardAt: number;
}

/** Puts long messages together again, however the parts of several senders are mixed. */
export class PartJoiner {
  private readonly bySender = new Map<string, Unfinished>();

  /** Gives the whole message at its last part. One that has lost a part is never given. */
  add({ index, count, sender, message }: PartLabel, part: Uint8Array, now: number): Buffer | undefined {
    if (index === 0) {
      for (const [other, { heardAt }] of this.bySender)
        if (now - heardAt > ABANDONED_MS) this.bySender.delete(other);
      this.bySender.set(sender, { message, parts: [], heardAt: now });
    }
    const unfinished = this.bySender.get(sender);
    if (unfinished?.message !== message || unfinished.parts.length !== index) {
      this.bySender.delete(sender);
      return undefined;
    }
    unfinished.heardAt = now;
    if (unfinished.parts.push(part) < count) return undefined;
    this.bySender.delete(sender);
    return Buffer.concat(unfinished.parts);
  }
}
