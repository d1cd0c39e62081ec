import {
  defer,
  filter,
  map,
  merge,
  observeOn,
  queueScheduler,
  scan,
  startWith,
  Subject,
  subscribeOn,
  switchMap,
  tap,
  type Observable,
} from 'rxjs';
import type { AccountData } from '../../../protocol/account';
import type { ChannelEvent } from '../../backend/transport/channel-table';
import { commandQueue, type QueuePorts } from './command-queue';
import { INITIAL_MODEL, step, type Effect, type Message, type Step, type UserMessage } from './model';
import { update } from './update';

export interface LoopPorts {
  /** The current account, then each one that replaces it. */
  readonly accountIds: Observable<string>;
  /** The `account` channel. It is subscribed to afresh for each account. */
  readonly channel: Observable<ChannelEvent<AccountData>>;
  readonly queuePorts: (accountId: string) => QueuePorts;
  readonly recheckSession: () => void;
}

/** Model-view-update's loop: messages go through `update`, its effects are run, and their results come back. */
export function tradingLoop(userMessages: Observable<UserMessage>, ports: LoopPorts): Observable<Step> {
  return defer(() => {
    const effects = new Subject<Effect>();
    const requests = effects.pipe(
      filter((effect) => effect.type === 'enqueue' || effect.type === 'withdraw'),
    );
    const accountMessages = ports.accountIds.pipe(
      switchMap((accountId) =>
        merge(
          commandQueue(requests, ports.queuePorts(accountId)),
          ports.channel.pipe(map((event): Message => ({ type: 'channel', event }))),
        ).pipe(
          startWith<Message>({ type: 'accountChanged', accountId }),
          // Holds back the messages until the new queue is listening for their effects.
          subscribeOn(queueScheduler),
        ),
      ),
    );
    const run = (effect: Effect): void => {
      if (effect.type === 'recheckSession') ports.recheckSession();
      else effects.next(effect);
    };
    return merge(userMessages, accountMessages).pipe(
      // An effect may answer at once. Its message then waits until this step is over, and no longer.
      observeOn(queueScheduler),
      scan(({ model }, message) => update(model, message), step(INITIAL_MODEL)),
      tap((next) => next.effects.forEach(run)),
    );
  });
}
