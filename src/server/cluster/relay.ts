import type { Channel } from '../../exchange/channels/channel';
import { every, type Cancel, type Clock } from '../../exchange/clock';
import type { Exchange } from '../../exchange/exchange';
import type { Observer } from '../../exchange/observer';
import type { Frame, StreamPosition } from '../../protocol/frames';
import { ProblemError, toProblem } from '../../protocol/problem';
import type { Tracing } from '../monitoring/tracing';
import type { Bus } from './bus';
import { readChannelKey, type Call, type CallAnswer, type LeaderCalls } from './messages';
import { NodeCalls } from './node-calls';
import { subjects } from './subjects';

/** A channel that no node has renewed for this long is let go. */
const UNWANTED_MS = 5000;
/** A node that has made no call for this long is forgotten, with the answers that it has not taken. */
const GONE_MS = 20_000;

interface Relayed {
  readonly channel: Channel;
  readonly stop: () => void;
  wanted: boolean;
}

/** The leader's side of the cluster: it answers calls, and publishes each wanted channel once for all nodes. */
export class Relay {
  private readonly relayed = new Map<string, Relayed>();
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
      book: (id, depth) => exchange.book(id, depth),
      trades: (id, query) => exchange.trades(id, query),
      candles: (id, query) => exchange.candles(id, query),
      command: (accountId, input) => exchange.command(accountId, input),
      account: (accountId) => exchange.account(accountId),
      follow: (key) => this.follow(key),
      renew: (keys) => Promise.resolve(keys.map((key) => this.renew(key))),
    };
    this.stops = [
      bus.subscribe(subjects.calls(term), (json) => this.receive(JSON.parse(json) as Call)),
      every(clock, UNWANTED_MS, () => this.dropUnwanted()),
    ];
  }

  close(): void {
    this.closed = true;
    for (const stop of this.stops) stop();
    for (const { stop } of this.relayed.values()) stop();
    this.relayed.clear();
    for (const { calls } of this.nodes.values()) calls.close();
  }

  private receive(call: Call): void {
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

  private async carryOut({ id, method, args, trace }: Call): Promise<CallAnswer> {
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

  private renew(key: string): StreamPosition | null {
    const relayed = this.relayed.get(key);
    if (!relayed) return null;
    relayed.wanted = true;
    return { epoch: relayed.channel.epoch, seq: relayed.channel.seq };
  }

  private dropUnwanted(): void {
    for (const [key, relayed] of this.relayed) {
      if (!relayed.wanted) {
        relayed.stop();
        this.relayed.delete(key);
      }
      relayed.wanted = false;
    }
    for (const [name, { heardAt }] of this.nodes)
      if (this.clock.now() - heardAt > GONE_MS) this.nodes.delete(name);
  }
}
