import { BehaviorSubject, Observable, Subject } from 'rxjs';
import type { ChannelName, DataOf, Frame, ServerMessage, StreamPosition } from '../../../protocol/frames';
import type { Problem } from '../../../protocol/problem';
import { isFinal } from './failures';
import type { Interest } from './transport';

/** The channel has fallen behind, and stays so until a snapshot or `resumed`. Updates may come meanwhile. */
export interface Interruption {
  readonly type: 'interrupted';
  readonly reason: string;
  /** Set when the server refused the channel. */
  readonly problem?: Problem;
}

/** The first frame is a snapshot, and every update follows on from the frame before it. */
export type ChannelEvent<Data = DataOf<ChannelName>> =
  Frame<Data> | Interruption | { readonly type: 'resumed' };

/** A channel that is still not current after this many heartbeats is asked for again. */
const PATIENCE_HEARTBEATS = 5;

interface Row {
  readonly events: Subject<ChannelEvent>;
  interest: { readonly channel: ChannelName; position: StreamPosition | undefined };
  /** Heartbeats spent waiting to be current; undefined when nothing is awaited. */
  waited: number | undefined;
}

/** The channels that a tab follows and its place in each. It lets through only frames that are in sequence. */
export class ChannelTable {
  private readonly rows = new Map<string, Row>();
  private readonly wanted = new BehaviorSubject<readonly Interest[]>([]);
  private readonly missed = new Subject<void>();

  readonly interests = this.wanted.asObservable();
  /** Emits whenever a channel starts again because an update was missed. */
  readonly gaps = this.missed.asObservable();

  /** A newcomer needs a snapshot, so a channel that already has followers starts again for them all. */
  follow(channel: ChannelName): Observable<ChannelEvent> {
    return new Observable((subscriber) => {
      const row = this.rows.get(channel) ?? {
        events: new Subject<ChannelEvent>(),
        interest: { channel, position: undefined },
        waited: 0,
      };
      this.rows.set(channel, row);
      const following = row.events.subscribe(subscriber);
      this.restart(row);
      return () => {
        following.unsubscribe();
        if (row.events.observed) return;
        this.rows.delete(channel);
        this.publish();
      };
    });
  }

  receive(message: ServerMessage): void {
    if (message.type === 'reply') return;
    if (message.type === 'heartbeat') {
      this.chaseOverdue();
      return;
    }
    const row = this.rows.get(message.channel ?? '');
    if (!row) return;
    if (message.type === 'error') this.refuse(row, message.problem);
    else if (message.type === 'snapshot') this.accept(row, message);
    else if (message.type === 'resumed') this.resume(row);
    else this.checkSequence(row, message);
  }

  /** Tells every channel that the connection is down. Positions are kept for the next one. */
  interrupt(reason: string): void {
    for (const row of [...this.rows.values()]) {
      row.waited = 0;
      row.events.next({ type: 'interrupted', reason });
    }
  }

  private checkSequence(row: Row, update: Frame): void {
    const { position } = row.interest;
    // Updates that were on their way when a snapshot was asked for have nothing to apply to.
    if (!position) return;
    if (update.epoch === position.epoch && update.prevSeq === position.seq) {
      this.accept(row, update);
    } else {
      row.events.next({ type: 'interrupted', reason: 'An update was missed. Resyncing.' });
      this.missed.next();
      this.restart(row);
    }
  }

  private accept(row: Row, frame: Frame): void {
    row.interest.position = { epoch: frame.epoch, seq: frame.seq };
    if (frame.type === 'snapshot') row.waited = undefined;
    row.events.next(frame);
  }

  private resume(row: Row): void {
    if (!row.interest.position) return;
    row.waited = undefined;
    row.events.next({ type: 'resumed' });
  }

  private refuse(row: Row, problem: Problem): void {
    row.interest.position = undefined;
    row.waited = isFinal(problem) ? undefined : 0;
    row.events.next({ type: 'interrupted', reason: problem.detail, problem });
  }

  private chaseOverdue(): void {
    for (const row of this.rows.values()) {
      if (row.waited !== undefined && ++row.waited >= PATIENCE_HEARTBEATS) this.restart(row);
    }
  }

  private restart(row: Row): void {
    row.interest = { channel: row.interest.channel, position: undefined };
    row.waited = 0;
    this.publish();
  }

  private publish(): void {
    this.wanted.next(Array.from(this.rows.values(), ({ interest }) => interest));
  }
}

/** Whether a channel is current after `event`, given whether it was before. */
export function isCurrentAfter(event: ChannelEvent<unknown>, wasCurrent: boolean): boolean {
  return event.type === 'update' ? wasCurrent : event.type !== 'interrupted';
}
