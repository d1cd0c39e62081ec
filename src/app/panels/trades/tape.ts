import type { Trade } from '../../../domain/market-data';
import { mergePrints, type Print } from './prints';

/** The tape keeps this many trades. Past it, the oldest go. */
export const TAPE_LIMIT = 10_000;

/** The same trades, newest first, in the two ways that they can be shown. */
export interface Rows {
  readonly single: readonly Print[];
  readonly merged: readonly Print[];
}

export interface Tape {
  /** It keeps up even while the tape is held. */
  readonly latest: Rows;
  /** What stays on screen while the tape is held. */
  readonly held?: Rows;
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

const NO_ROWS: Rows = { single: [], merged: [] };

export const EMPTY_TAPE: Tape = { latest: NO_ROWS, waiting: 0, loaded: false, gap: false };

export function updateTape(tape: Tape, message: TapeMessage): Tape {
  switch (message.type) {
    case 'hold':
      return { ...tape, held: tape.held ?? tape.latest };
    case 'release':
      return { ...tape, held: undefined, waiting: 0 };
    case 'batch': {
      const { trades, reset, gap } = message;
      const latest = addTrades(reset ? NO_ROWS : tape.latest, trades);
      const waiting = tape.held ? tape.waiting + trades.length : 0;
      return { ...tape, latest, waiting, loaded: true, gap: gap || (tape.gap && !reset) };
    }
  }
}

export function shownRows(tape: Tape): Rows {
  return tape.held ?? tape.latest;
}

function addTrades({ single, merged }: Rows, trades: readonly Trade[]): Rows {
  // One taker's trades may be split between two batches, so the newest row is merged again.
  const fresh = mergePrints([...merged.slice(0, 1), ...trades]);
  return {
    single: trades.toReversed().concat(single).slice(0, TAPE_LIMIT),
    merged: fresh.reverse().concat(merged.slice(1)).slice(0, TAPE_LIMIT),
  };
}
