import { concatMap, pairwise, pipe, startWith, type OperatorFunction } from 'rxjs';
import type { SocketRequest } from '../../../protocol/socket-requests';
import { cursorOf, type Interest } from './transport';

/** Turns each list of interests into the requests that take a two-way connection there from the last list. */
export function toSocketRequests(): OperatorFunction<readonly Interest[], SocketRequest> {
  return pipe(
    startWith<readonly Interest[]>([]),
    pairwise(),
    concatMap(([before, after]) => requestsBetween(before, after)),
  );
}

function requestsBetween(before: readonly Interest[], after: readonly Interest[]): SocketRequest[] {
  const dropped = before.filter(({ channel }) => !after.some((kept) => kept.channel === channel));
  const added = after.filter((interest) => !before.includes(interest));
  const requests: SocketRequest[] = [];
  if (dropped.length > 0)
    requests.push({ op: 'unsubscribe', channels: dropped.map(({ channel }) => channel) });
  if (added.length > 0) {
    requests.push({
      op: 'subscribe',
      channels: added.map(({ channel }) => channel),
      resume: cursorOf(added),
    });
  }
  return requests;
}
