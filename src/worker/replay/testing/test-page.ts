import { randomUUID } from 'node:crypto';
import { FakeClock, settled } from '../../../exchange/testing/fake-clock';
import { ProblemError } from '../../../protocol/problem';
import { ReplayWorker } from '../replay-worker';

/** Like a file on a disk, and unlike one in memory, it lets other work run while it is read. */
class SlowFile extends File {
  slice(start, end) {
    return { arrayBuffer: () => settled().then(() => super.slice(start, end).arrayBuffer()) };
  }
}

/** Stands in for the page, at the other end of a replay worker's messages. */
export class TestPage {
  state;
  summary;
  progress = [];
  messages = [];
  deliveries = 0;
  /** A frozen page acknowledges nothing. */
  frozen = false;
  private answers = new Map();
  private lastId = 0;
  private worker;

  constructor(
    limits = undefined,
    readonly clock = new FakeClock(),
  ) {
    const observer = {
      failed(_activity, error) {
        throw error;
      },
    };
    this.worker = new ReplayWorker((message) => this.receive(message), clock, observer, limits);
  }

  get time() {
    return this.state.playhead.time;
  }

  async load(...contents) {
    const files = contents.map((content, index) => new SlowFile([content], `file${index + 1}`));
    await this.control({ op: 'load', files });
    return this;
  }

  /** Resolves once the worker has carried it out. */
  async control(control) {
    this.state = undefined;
    this.worker.receive({ type: 'control', control });
    while (!this.state || this.state.phase === 'loading' || this.state.playhead?.seeking) await settled();
  }

  /** Sends a control and does not wait. */
  post(control) {
    this.worker.receive({ type: 'control', control });
  }

  /** Plays at 100x, and steps through the last stretch so as not to overshoot. `time` must be an event's. */
  async playTo(time) {
    await this.control({ op: 'speed', speed: 100 });
    await this.control({ op: 'play' });
    while (time - this.time > 1600) await this.clock.advance(16);
    await this.control({ op: 'pause' });
    while (this.time < time) await this.control({ op: 'step' });
  }

  async call(name, ...args) {
    const id = ++this.lastId;
    const answer = await new Promise((resolve) => {
      this.answers.set(id, resolve);
      this.worker.receive({ type: 'call', id, name, args });
    });
    if (answer.problem) throw new ProblemError(answer.problem);
    return answer.result;
  }

  async command(intent) {
    const { session } = await this.call('info');
    return this.call('command', session.accountId, { id: randomUUID(), ...intent });
  }

  /** Opens a new stream, and resolves with each channel's snapshot. */
  async follow(...channels) {
    const stream = ++this.lastId;
    this.messages = [];
    this.worker.receive({ type: 'open', stream });
    this.worker.receive({ type: 'request', stream, request: { op: 'subscribe', channels } });
    const snapshots = () => channels.map((channel) => this.frames(channel)[0]?.data);
    while (snapshots().includes(undefined)) await settled();
    return snapshots();
  }

  frames(channel) {
    return this.messages.filter((message) => message.channel === channel);
  }

  thaw() {
    this.frozen = false;
    this.worker.receive({ type: 'ack' });
  }

  private receive(message) {
    if (message.type === 'answer') return this.answers.get(message.id)(message);
    this.deliveries++;
    this.messages.push(...message.messages.map((text) => JSON.parse(text)));
    this.state = message.state ?? this.state;
    if (message.state?.phase === 'loading') this.progress.push(message.state.progress);
    this.summary = message.state?.summary ?? this.summary;
    if (!this.frozen) queueMicrotask(() => this.worker.receive({ type: 'ack' }));
  }
}
