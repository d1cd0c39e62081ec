import type { Channel } from '../../exchange/channels/channel';
import type { Exchange } from '../../exchange/exchange';
import { every, type Cancel, type Clock } from '../../exchange/ports/clock';
import type { Observer } from '../../exchange/ports/observer';
import type { Frame, StreamPosition } from '../../protocol/frames';
import { ProblemError, toProblem, type Problem } from '../../protocol/problem';
import type { Tracing } from '../monitoring/tracing';
import type { Bus } from './bus';
import { readChannelKey, type LeaderCall, type CallAnswer, type Claim, type LeaderCalls } from './messages';
import { NodeCalls } from './node-calls';
import { subjects } from './subjects';

/** A channel or a claim that no node has renewed for this long is let go. */
const UNWANTED_MS = 5000;
/** A node that has made no call for this long is forgotten, with the answers that it has not taken. */
const GONE_MS = 20_000;

/** Something kept for as long as nodes renew it. */
interface Kept {
  readonly stop: () => void;
  wanted: boolean;
}

interface Relayed extends Kept {
  readonly channel: Channel;
}

/** The leader's side of the cluster: it answers calls, and publishes each wanted channel once for all nodes. */
export class Relay {
  private readonly relayed = new Map<string, Relayed>();
  private readonly claims = new Map<string, Kept>();
  private readonly nodes = new Map<string, { readonly calls: NodeCalls; heardAt: number }>();
  private readonly methods: LeaderCalls;
  private readonly stops: Cancel[];
  private closed = false;

  constructor(
    private readonly exchange: Exchange,
    private readonly bus: Bus,
    private readonly term: number,
    private readonly clock: Clock,
    private readonly monitors: { readonly observer?: Observer; readonly tracing?: Tracing } = {},
  ) {
    this.methods = {
      listMarkets: (query) => exchange.listMarkets(query),
      market: (id) => exchange.market(id),
      book: (...args) => exchange.book(...args),
      trades: (...args) => exchange.trades(...args),
      candles: (...args) => exchange.candles(...args),
      command: (...args) => exchange.command(...args),
      account: (...args) => exchange.account(...args),
      follow: (key) => this.follow(key),
      claim: (claims) => Promise.all(claims.map((claim) => this.claim(claim))),
      renew: (keys) => Promise.resolve(keys.map((key) => this.renew(key))),
    };
    this.stops = [
      bus.subscribe(subjects.calls(term), (json) => this.receive(JSON.parse(json) as LeaderCall)),
      every(clock, UNWANTED_MS, () => this.dropUnwanted()),
    ];
  }

  close(): void {
    this.closed = true;
    for (const stop of this.stops) stop();
    for (const all of [this.relayed, this.claims]) {
      for (const { stop } of all.values()) stop();
      all.clear();
    }
    for (const { calls } of this.nodes.values()) calls.close();
  }

  private receive(call: LeaderCall): void {
    let node = this.nodes.get(call.node);
    if (!node) {
      const subject = subjects.answers(call.node);
      const publish = (json: string): void => this.bus.publish(subject, json);
      node = { calls: new NodeCalls((each) => this.carryOut(each), publish, this.clock), heardAt: 0 };
      this.nodes.set(call.node, node);
    }
    node.heardAt = this.clock.now();
    node.calls.receive(call);
  }

  private async carryOut({ id, method, args, trace }: LeaderCall): Promise<CallAnswer> {
    const { observer, tracing } = this.monitors;
    const run = (): Promise<unknown> =>
      (this.methods[method] as (...values: readonly unknown[]) => Promise<unknown>)(...args);
    try {
      return { id, result: await (tracing ? tracing.resume(trace, run) : run()) };
    } catch (error) {
      if (!(error instanceof ProblemError)) observer?.failed("answering a node's call", error);
      return { id, problem: toProblem(error) };
    }
  }

  private async follow(key: string): Promise<Frame | null> {
    const [name, accountId] = readChannelKey(key);
    const lease = await this.exchange.lease(name, accountId);
    const { channel } = lease;
    if (this.closed || this.renew(key)) lease.release();
    else {
      const subject = subjects.frames(this.term, key);
      const stopListening = channel.listen((frame) => this.bus.publish(subject, frame.text));
      const stop = (): void => {
        stopListening();
        lease.release();
      };
      this.relayed.set(key, { channel, stop, wanted: true });
    }
    return channel.seq === 0 ? null : channel.snapshot().message;
  }

  private async claim([marketId, address]: Claim): Promise<Problem | null> {
    const key = `${address} ${marketId}`;
    const kept = this.claims.get(key);
    if (kept) {
      kept.wanted = true;
      return null;
    }
    try {
      const held = await this.exchange.markets.hold(marketId, { address });
      if (this.closed || this.claims.has(key)) held.release();
      else this.claims.set(key, { stop: () => held.release(), wanted: true });
      return null;
    } catch (error) {
      return toProblem(error);
    }
  }

  private renew(key: string): StreamPosition | null {
    const relayed = this.relayed.get(key);
    if (!relayed) return null;
    relayed.wanted = true;
    return { epoch: relayed.channel.epoch, seq: relayed.channel.seq };
  }

  private dropUnwanted(): void {
    for (const all of [this.relayed, this.claims]) {
      for (const [key, kept] of all) {
        if (!kept.wanted) {
          kept.stop();
          all.delete(key);
        }
        kept.wanted = false;
      }
    }
    for (const [name, { heardAt }] of this.nodes)
      if (this.clock.now() - heardAt > GONE_MS) this.nodes.delete(name);
  }
}
