import { concat, concatMap, defer, merge, startWith, tap, type Observable } from 'rxjs';
import type { Command } from '../../../protocol/commands';
import type { CommandStore } from '../../backend/command-store/command-store';
import { CommandPacer, type RateLimit } from './command-pacer';
import { deliver, type DeliveryEvent, type DeliveryPorts } from './deliver';
import { TolerantStore, type StoreFailure } from './tolerant-store';
import { RESTORE, WaitingCommands, type QueueRequest, type WaitingEvent } from './waiting-commands';

export interface QueuePorts extends DeliveryPorts {
  readonly accountId: string;
  readonly store: CommandStore;
  /** The server's limit, if it has one. */
  readonly rateLimit?: () => RateLimit | undefined;
}

export type QueueEvent = DeliveryEvent | WaitingEvent | StoreFailure;

/**
 * One account's commands, sent one at a time and in order, starting with those that an earlier page left in
 * the store. Subscribing starts it, and unsubscribing stops it as closing the page would.
 */
export function commandQueue(requests: Observable<QueueRequest>, ports: QueuePorts): Observable<QueueEvent> {
  return defer(() => new CommandQueue(ports).run(requests));
}

class CommandQueue {
  private readonly pacer: CommandPacer;
  private readonly store: TolerantStore;
  private readonly waiting: WaitingCommands;

  constructor(private readonly ports: QueuePorts) {
    this.pacer = new CommandPacer(() => ports.rateLimit?.(), ports.scheduler);
    this.store = new TolerantStore(ports.store, ports.scheduler);
    this.waiting = new WaitingCommands(ports.accountId, this.store, () => this.pacer.wait() === 0);
  }

  run(requests: Observable<QueueRequest>): Observable<QueueEvent> {
    // Each `concatMap` is a queue of its own, so saving a command never waits for sending an earlier one.
    const deliveries = requests.pipe(
      tap((request) => this.waiting.note(request)),
      startWith(RESTORE),
      concatMap((request) => this.waiting.persist(request)),
      concatMap((command) => this.sendWhenDue(command)),
    );
    return merge(this.store.events, this.waiting.events, deliveries);
  }

  /** The wait for the rate limit comes first, so that it is spent where a command can still be withdrawn. */
  private sendWhenDue(command: Command): Observable<DeliveryEvent> {
    return concat(
      this.pacer.ready(),
      defer(() => {
        const urgent = this.waiting.mustGoBefore(command);
        return urgent ? concat(this.send(urgent), this.sendWhenDue(command)) : this.send(command);
      }),
    );
  }

  /** Does nothing for a command that has been withdrawn, or has gone ahead of its place. */
  private send(command: Command): Observable<DeliveryEvent> {
    const send: DeliveryPorts['send'] = (attempt) => {
      this.pacer.spend();
      return this.ports.send(attempt);
    };
    return this.waiting.claim(command.id).pipe(
      concatMap((maybeSent) => deliver(command, maybeSent ? 'unknown' : 'sending', { ...this.ports, send })),
      tap({ complete: () => this.waiting.forget(command.id) }),
    );
  }
}
