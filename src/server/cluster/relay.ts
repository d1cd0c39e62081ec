import type { Channel } from '../../exchange/channels/channel';
import { every, type Cancel, type Clock } from '../../exchange/clock';
import type { Exchange } from '../../exchange/exchange';
import type { Frame, StreamPosition } from '../../protocol/frames';
import { toProblem } from '../../protocol/problem';
import type { Bus } from './bus';
import { readChannelKey, subjects, type Call, type CallAnswer, type LeaderCalls } from './messages';

/** A channel that no node has renewed for this long is let go. */
const UNWANTED_MS = 5000;

interface Relayed {
  readonly channel: Channel;
  readonly stop: () => void;
  wanted: boolean;
}

/** The leader's side of the cluster: it answers calls, and publishes each wanted channel once for all nodes. */
export class Relay {
  private readonly relayed = new Map<string, Relayed>();
  private readonly stops: Cancel[];
  private closed = false;

  constructor(
    private readonly exchange: Exchange,
    private readonly bus: Bus,
    private readonly term: number,
    clock: Clock,
  ) {
    const calls: LeaderCalls = {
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
      bus.subscribe(subjects.calls(term), (json) => void this.answer(calls, JSON.parse(json) as Call)),
      every(clock, UNWANTED_MS, () => this.dropUnwanted()),
    ];
  }

  close(): void {
    this.closed = true;
    for (const stop of this.stops) stop();
    for (const { stop } of this.relayed.values()) stop();
    this.relayed.clear();
  }

  private async answer(calls: LeaderCalls, { node, id, method, args }: Call): Promise<void> {
    let answer: CallAnswer;
    try {
      answer = {
        id,
        result: await (calls[method] as (...values: readonly unknown[]) => Promise<unknown>)(...args),
      };
    } catch (error) {
      answer = { id, problem: toProblem(error) };
    }
    this.bus.publish(subjects.answers(node), JSON.stringify(answer));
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
  }
}
