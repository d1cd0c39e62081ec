import type { Clock } from '../../exchange/ports/clock';
import type { Delivery } from '../../protocol/worker';

/**
 * Back-pressure for `postMessage`, whose own queue has no bound. One delivery is on its way at a time, and
 * the next waits for the page to acknowledge it. Meanwhile only the newest state is kept, and `buffered`
 * grows until the stream stops sending and starts merging, as it does for a slow socket.
 */
export class Outbox<State> {
  private stream: number | undefined;
  private messages: string[] = [];
  private state: State | undefined;
  private waitingBytes = 0;
  private phase: 'idle' | 'scheduled' | 'unacknowledged' = 'idle';

  constructor(
    private readonly post: (delivery: Delivery<State>) => void,
    private readonly clock: Pick<Clock, 'soon'>,
    /** Called when the waiting messages have left. */
    private readonly onRoom: () => void,
  ) {}

  get buffered(): number {
    return this.waitingBytes;
  }

  /** Drops whatever was waiting for the stream before. */
  switchTo(stream: number | undefined): void {
    this.stream = stream;
    this.take();
  }

  send(message: string): void {
    this.messages.push(message);
    this.waitingBytes += message.length;
    this.schedule();
  }

  report(state: State): void {
    this.state = state;
    this.schedule();
  }

  acknowledge(): void {
    this.phase = 'idle';
    if (this.messages.length > 0 || this.state !== undefined) this.schedule();
  }

  private schedule(): void {
    if (this.phase !== 'idle') return;
    this.phase = 'scheduled';
    this.clock.soon(() => {
      const { stream, state } = this;
      this.phase = 'unacknowledged';
      this.state = undefined;
      this.post({ type: 'delivery', stream, messages: this.take(), state });
      this.onRoom();
    });
  }

  private take(): string[] {
    const { messages } = this;
    this.messages = [];
    this.waitingBytes = 0;
    return messages;
  }
}
