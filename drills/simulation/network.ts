import type { World } from './world';

/** Longer than a client waits for a reply, so a message can arrive after its own retry. */
export const MAX_DELAY_MS = 7000;

/** One direction of a link, which loses, repeats, delays and so reorders what it carries. */
export class Wire {
  private sent = 0;
  private newestArrived = 0;

  constructor(
    private readonly world: World,
    private readonly kind: 'commands' | 'replies' | 'frames',
    private readonly faultRate: number,
  ) {}

  /** Returns whether the message will arrive once and on time. */
  carry(arrive: () => void): boolean {
    const { world, kind, faultRate } = this;
    if (world.strikes(`${kind} lost`, faultRate)) return false;
    const number = ++this.sent;
    const late = () => world.integer(20, world.pick([200, MAX_DELAY_MS]));
    const delayed = world.strikes(`${kind} delayed`, faultRate);
    const repeated = world.strikes(`${kind} repeated`, faultRate);
    world.after(delayed ? late() : 10, () => {
      if (number < this.newestArrived) world.count(`${kind} reordered`);
      this.newestArrived = Math.max(this.newestArrived, number);
      arrive();
    });
    if (repeated) world.after(world.pick([10, late()]), arrive);
    return !delayed && !repeated;
  }
}
