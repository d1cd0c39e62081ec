import type { World } from './world';

/** Longer than a client waits for a reply, so a message can arrive after its own retry. */
export const MAX_DELAY_MS = 7000;

const faultsOf = (kind: string) => ({
  lost: `${kind} lost`,
  delayed: `${kind} delayed`,
  repeated: `${kind} repeated`,
  reordered: `${kind} reordered`,
});
const FAULTS = { commands: faultsOf('commands'), replies: faultsOf('replies'), frames: faultsOf('frames') };

/** One direction of a link, which loses, repeats, delays and so reorders what it carries. */
export class Wire {
  private sent = 0;
  private newestArrived = 0;
  private readonly faults: Record<'lost' | 'delayed' | 'repeated' | 'reordered', string>;

  constructor(
    private readonly world: World,
    kind: keyof typeof FAULTS,
    private readonly faultRate: number,
  ) {
    this.faults = FAULTS[kind];
  }

  /** Returns whether the message will arrive once and on time. */
  carry(arrive: () => void): boolean {
    const { world, faults, faultRate } = this;
    if (world.strikes(faults.lost, faultRate)) return false;
    const number = ++this.sent;
    const delayed = world.strikes(faults.delayed, faultRate);
    const repeated = world.strikes(faults.repeated, faultRate);
    world.after(delayed ? this.late() : 10, () => {
      if (number < this.newestArrived) world.count(faults.reordered);
      this.newestArrived = Math.max(this.newestArrived, number);
      arrive();
    });
    if (repeated) world.after(world.pick([10, this.late()]), arrive);
    return !delayed && !repeated;
  }

  private late(): number {
    const ms = this.world.integer(20, this.world.pick([200, MAX_DELAY_MS]));
    this.world.expectLateArrival(ms);
    return ms;
  }
}
