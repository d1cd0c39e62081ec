import type { Trade } from '../../domain/market-data';

/** The tape keeps this many trades. Past it, the oldest go. */
export const TAPE_LIMIT = 10_000;

export interface Tape {
  /** Newest first. It keeps up even while the tape is held. */
  readonly latest: readonly Trade[];
  /** What stays on screen while the tape is held. */
  readonly held?: readonly Trade[];
  /** How many trades have come since the hold began. */
  readonly waiting: number;
  /** Whether the first batch has come. */
  readonly loaded: boolean;
  /** Whether trades are missing somewhere in it. */
  readonly gap: boolean;
}

export type TapeMessage =
  | {
      readonly type: 'batch';
      readonly trades: readonly Trade[];
      readonly reset: boolean;
      readonly gap: boolean;
    }
  | { readonly type: 'hold' | 'release' };

export const EMPTY_TAPE: Tape = { latest: [], waiting: 0, loaded: false, gap: false };

export function updateTape(tape: Tape, message: TapeMessage): Tape {
  switch (message.type) {
    case 'hold':
      return { ...tape, held: tape.held ?? tape.latest };
    case 'release':
      return { ...tape, held: undefined, waiting: 0 };
    case 'batch': {
      const { trades, reset, gap } = message;
      const latest = trades
        .toReversed()
        .concat(reset ? [] : tape.latest)
        .slice(0, TAPE_LIMIT);
      const waiting = tape.held ? tape.waiting + trades.length : 0;
      return { ...tape, latest, waiting, loaded: true, gap: gap || (tape.gap && !reset) };
    }
  }
}

export function shownTrades(tape: Tape): readonly Trade[] {
  return tape.held ?? tape.latest;
}
