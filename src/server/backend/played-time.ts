import type { ReplayClock } from '../../domain/replay-clock';
import type { MarketTime } from '../../exchange/markets/market-day';

/** A server that is this far behind its schedule, in real time, plays as fast as it can and not at its speed. */
const BEHIND_MS = 250;

/** The time of a recording that the server plays. It runs through a silence, and never past an unplayed event. */
export class PlayedTime implements MarketTime {
  start = 0;
  /** The second is by `elapsed`, which no change of the system's clock moves. */
  private began: { readonly at: number; readonly elapsed: number } | undefined;
  private speed = 1;
  private played = 0;
  /** The time of the event that is waited for or being played. */
  private next = 0;
  private stopped = false;

  constructor(private readonly elapsed: () => number = () => performance.now()) {}

  /** Takes note of the next event's time, and says how many real milliseconds are left until it is due. */
  expect(time: number, speed: number): number {
    if (!this.began) {
      this.began = { at: Date.now(), elapsed: this.elapsed() };
      this.start = this.played = time;
    }
    this.speed = speed;
    this.next = Math.max(this.next, time);
    return this.wait;
  }

  /** The expected event is being played. */
  reach(): void {
    this.played = this.next;
  }

  stop(): void {
    this.stopped = true;
  }

  now(): number {
    const { wait, next, played } = this;
    return wait > 0 ? Math.max(played, Math.floor(next - wait * this.speed)) : next;
  }

  replayClock(): ReplayClock | undefined {
    if (!this.began) return undefined;
    const steady = !this.stopped && Number.isFinite(this.speed) && this.wait > -BEHIND_MS;
    return { time: this.now(), at: Date.now(), speed: steady ? this.speed : 0, startedAt: this.began.at };
  }

  private get wait(): number {
    if (!this.began) return 0;
    return this.began.elapsed + (this.next - this.start) / this.speed - this.elapsed();
  }
}
