import { filter, map, merge, mergeMap, type Observable, scan, startWith, take, timer } from 'rxjs';

export interface Notice {
  readonly tone: 'info' | 'buy' | 'sell' | 'warning' | 'danger';
  readonly text: string;
}

export interface ShownNotice extends Notice {
  readonly id: number;
}

/** Beyond this many the oldest goes, and a `danger` goes last. The Orders panel keeps the full story. */
const NOTICE_LIMIT = 4;
const NOTICE_MS = 5000;
const DANGER_MS = 10_000;
/** A notice's padding and its button, in characters. */
const FRAME = 8;

type Board = readonly ShownNotice[];

/** The notices on show, oldest first. Each stays until its time is up or its id is dismissed. */
export function noticeBoard(posted: Observable<Notice>, dismissed: Observable<number>): Observable<Board> {
  return posted.pipe(
    mergeMap((notice, id) =>
      merge(
        timer(notice.tone === 'danger' ? DANGER_MS : NOTICE_MS),
        dismissed.pipe(filter((each) => each === id)),
      ).pipe(
        take(1),
        map(() => (board: Board) => board.filter((shown) => shown.id !== id)),
        startWith((board: Board) => [...withRoom(board), { ...notice, id }]),
      ),
    ),
    scan((board: Board, change) => change(board), []),
  );
}

/**
 * The ids of the notices that fit in a line of `room` characters: dangers first, and then the newest. The
 * first always does.
 */
export function noticesThatFit(board: Board, room: number): Set<number> {
  const ranked = board.toReversed().sort((a, b) => Number(b.tone === 'danger') - Number(a.tone === 'danger'));
  let left = room;
  const fitting = ranked.filter(({ text }, rank) => (left -= text.length + FRAME) >= 0 || rank === 0);
  return new Set(fitting.map(({ id }) => id));
}

function withRoom(board: Board): Board {
  if (board.length < NOTICE_LIMIT) return board;
  const leaving = board.find(({ tone }) => tone !== 'danger') ?? board[0];
  return board.filter((shown) => shown !== leaving);
}
