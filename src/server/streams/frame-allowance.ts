import type { Clock } from '../../exchange/ports/clock';

export const WINDOW_MS = 100;
/** A frame that is written alone costs a system call, which is worth about this many that share a write. */
const LONE_FRAME = 10;
const CHARACTERS_PER_FRAME = 1024;

/** How many frames one address's streams may be handed as they are published. It is asked once a frame and client. */
export class FrameAllowance {
  private spent = 0;
  private renewedAt = -Infinity;

  constructor(
    private readonly perSecond: number,
    private readonly clock: Clock,
  ) {}

  get isSpent(): boolean {
    if (this.spent < (this.perSecond * WINDOW_MS) / 1000) return false;
    const now = this.clock.now();
    if (Math.abs(now - this.renewedAt) < WINDOW_MS) return true;
    this.renewedAt = now;
    this.spent = 0;
    return false;
  }

  spend(characters: number, write: 'batched' | 'alone'): void {
    this.spent += Math.max(write === 'batched' ? 1 : LONE_FRAME, characters / CHARACTERS_PER_FRAME);
  }
}
