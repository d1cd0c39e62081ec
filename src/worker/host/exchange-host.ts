import { every, type Cancel, type Clock } from '../../exchange/ports/clock';
import type { Observer } from '../../exchange/ports/observer';
import { HEARTBEAT_MS } from '../../protocol/frames';
import { ProblemError, toProblem } from '../../protocol/problem';
import type { Call, FromWorker, HostRequest } from '../../protocol/worker';
import { answerCall, type HostedExchange } from './calls';
import { Outbox } from './outbox';
import { PageStream } from './page-stream';

/**
 * Serves an exchange to one page over `postMessage`: what the HTTP server and its socket are to a browser.
 * It knows nothing of where the markets come from, and serves nothing until it is given an exchange.
 */
export class ExchangeHost<State> {
  private readonly outbox: Outbox<State>;
  private readonly stopBeating: Cancel;
  private stream: PageStream | undefined;
  /** Absent while suspended. */
  private hosted: HostedExchange | undefined;
  private readonly waitingCalls: Call[] = [];
  private time = 0;

  /** @param realClock Paces deliveries and heartbeats, which go on while an exchange's own clock stands still. */
  constructor(
    private readonly post: (message: FromWorker<State>) => void,
    realClock: Clock,
    private readonly observer: Observer,
  ) {
    this.outbox = new Outbox(post, realClock, () => this.stream?.drain());
    this.stopBeating = every(realClock, HEARTBEAT_MS, () => this.beat());
  }

  /** Serves this exchange from now on. The page gets a snapshot, marked `jump`, of each channel it follows. */
  serve(hosted: HostedExchange): void {
    this.hosted = hosted;
    this.stream?.attach(hosted);
    this.beat();
    for (const call of this.waitingCalls.splice(0)) void this.answer(call);
  }

  /** Until the next `serve`, the page is sent no frames and its calls wait. */
  suspend(): void {
    this.hosted = undefined;
    this.stream?.detach();
  }

  /** Tells the page how the worker is doing. A page that is behind gets only the latest. */
  report(state: State): void {
    this.outbox.report(state);
  }

  /** For a page that has gone while the worker carries on. */
  close(): void {
    this.stopBeating();
    this.suspend();
  }

  receive(message: HostRequest): void {
    if (message.type === 'ack') this.outbox.acknowledge();
    else if (message.type === 'call') void this.answer(message);
    else if (message.type === 'open') this.replaceStream(new PageStream(message.stream, this.outbox));
    else if (message.stream !== this.stream?.id) return;
    else if (message.type === 'request') this.stream.receive(message.request);
    else this.replaceStream(undefined);
  }

  private replaceStream(stream: PageStream | undefined): void {
    this.stream?.detach();
    this.stream = stream;
    this.outbox.switchTo(stream?.id);
    if (this.hosted) stream?.attach(this.hosted);
    this.beat();
  }

  private beat(): void {
    this.time = this.hosted?.clock.now() ?? this.time;
    this.stream?.beat(this.time);
  }

  private async answer(call: Call): Promise<void> {
    if (!this.hosted) {
      this.waitingCalls.push(call);
      return;
    }
    const { id } = call;
    try {
      this.post({ type: 'answer', id, result: await answerCall(this.hosted, call) });
    } catch (error) {
      if (!(error instanceof ProblemError)) this.observer.failed(`answering ${call.name}`, error);
      this.post({ type: 'answer', id, problem: toProblem(error) });
    }
  }
}
