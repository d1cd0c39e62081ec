import type { Cancel } from '../../exchange/ports/clock';
import {
  type PlayerControl,
  type Playhead,
  REPLAY_SPEEDS,
  type ReplaySpeed,
} from '../../protocol/worker-replay';
import type { HostedExchange } from '../host/calls';
import { ReplayRun, type ReplayContext } from './replay-run';

const TICK_MS = 16;
/** A longer wait for a tick means that the device slept, which is no reason to skip ahead. */
const LONGEST_TICK_MS = 1000;

/** Where a player shows its work. */
export interface PlayerOutput {
  serve(hosted: HostedExchange): void;
  suspend(): void;
  show(playhead: Playhead): void;
  fail(error: unknown): void;
}

/** The transport controls of a replay. It starts paused, at the start. */
export class Player {
  private playing = false;
  private speed: ReplaySpeed = 1;
  /** The part of a millisecond by which playing has got further than the clock shows. */
  private remainder = 0;
  private cancelTick: Cancel | undefined;
  /** Where a seek is heading. A newer one changes it on the way, so seeks never queue. */
  private goal: { time: number; restart: boolean } | undefined;
  private runs = 1;

  private constructor(
    private readonly context: ReplayContext,
    private readonly output: PlayerOutput,
    private run: ReplayRun,
  ) {
    output.serve(run);
  }

  static async open(context: ReplayContext, output: PlayerOutput): Promise<Player> {
    return new Player(context, output, await ReplayRun.open(context, 'run1'));
  }

  get markets(): ReplayRun['markets'] {
    return this.run.markets;
  }

  get playhead(): Playhead {
    const { playing, speed, goal } = this;
    return { time: goal?.time ?? this.run.clock.now(), speed, playing, seeking: goal !== undefined };
  }

  control(control: PlayerControl): void {
    switch (control.op) {
      case 'play':
      case 'pause':
        this.playing = control.op === 'play';
        break;
      case 'toggle':
        this.playing = !this.playing;
        break;
      case 'step':
        this.playing = false;
        if (!this.goal) this.run.playTowards(this.within(this.run.nextEventTime));
        break;
      case 'speed':
        this.speed = control.speed;
        break;
      case 'faster':
        this.speed = REPLAY_SPEEDS.find((speed) => speed > this.speed) ?? this.speed;
        break;
      case 'slower':
        this.speed = REPLAY_SPEEDS.findLast((speed) => speed < this.speed) ?? this.speed;
        break;
      case 'jump':
        this.seek(this.playhead.time + control.byMs, control.byMs < 0 || (this.goal?.restart ?? false));
        break;
      case 'skip':
        if (control.time > this.playhead.time) this.seek(control.time, this.goal?.restart ?? false);
        break;
      case 'rewind':
        this.seek(control.time, true);
    }
    this.carryOn();
  }

  /** Shows where things stand, and keeps the ticks coming for as long as they should. */
  private carryOn(): void {
    const { realClock, timeline } = this.context;
    if (this.playhead.time >= timeline.end) this.playing = false;
    if (this.playing && !this.goal) {
      const since = realClock.now();
      this.cancelTick ??= realClock.after(TICK_MS, () => this.tick(since));
    } else {
      this.cancelTick?.();
      this.cancelTick = undefined;
      // Tickers wait for the replay's clock, which has stopped.
      this.run.exchange.markets.publishTickers();
    }
    this.output.show(this.playhead);
  }

  /** A machine that cannot keep up plays slower: what a tick leaves undone is not owed by the next. */
  private tick(since: number): void {
    const { realClock } = this.context;
    const now = realClock.now();
    const due = this.remainder + Math.min(Math.max(now - since, 0), LONGEST_TICK_MS) * this.speed;
    this.remainder = due % 1;
    this.cancelTick = realClock.after(TICK_MS, () => this.tick(now));
    this.run.playTowards(this.within(this.run.clock.now() + due));
    this.carryOn();
  }

  private seek(time: number, restart: boolean): void {
    const underWay = this.goal !== undefined;
    this.goal = { time: this.within(time), restart };
    if (!underWay) this.pursueGoal().catch((error: unknown) => this.output.fail(error));
  }

  private async pursueGoal(): Promise<void> {
    this.output.suspend();
    while (this.goal && (this.goal.restart || this.run.clock.now() < this.goal.time)) {
      if (this.goal.restart) {
        this.goal.restart = false;
        await this.run.exchange.close();
        this.run = await ReplayRun.open(this.context, `run${++this.runs}`);
      } else {
        await this.run.seekTowards(this.goal.time);
      }
      await new Promise<void>((resolve) => this.context.realClock.soon(resolve));
    }
    this.goal = undefined;
    this.run.exchange.markets.publishTickers();
    this.output.serve(this.run);
    this.carryOn();
  }

  private within(time: number): number {
    const { start, end } = this.context.timeline;
    return Math.min(Math.max(Math.floor(time), start), end);
  }
}
