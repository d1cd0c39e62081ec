import type { Record } from './record';
import type { Stake } from './stake';

type Fail = (detail: string) => void;

export interface Rule {
  /** What is wrong when it is broken. */
  readonly fault: string;
  /** Judges each stake that the latest commit touched. */
  readonly stake?: (stake: Stake, fail: Fail, record: Record) => void;
  /** Judges the latest commit as a whole. */
  readonly commit?: (record: Record, fail: Fail) => void;
  /** Judges a stake when the exchange has had the chance to do all that is due. */
  readonly atRest?: (stake: Stake, fail: Fail, record: Record) => void;
  /** Judges a stake when, besides, no paper order is on its way. */
  readonly landed?: (stake: Stake, fail: Fail, record: Record) => void;
}
