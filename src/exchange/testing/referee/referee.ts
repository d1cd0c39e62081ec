import type { Commit } from '../../ports/journal';
import type { ExchangeSettings } from '../../settings/settings';
import type { VenueEvent } from '../restless-venue';
import * as bands from './band-rules';
import * as brackets from './bracket-rules';
import { countCases } from './cases';
import * as covers from './cover-rules';
import * as ledger from './ledger-rules';
import * as orders from './order-rules';
import * as positions from './position-rules';
import { Record } from './record';
import type { Rule } from './rule';
import * as triggers from './trigger-rules';

export const RULES = { ...ledger, ...orders, ...covers, ...brackets, ...triggers, ...bands, ...positions };

/**
 * Holds a run to the trading rules. It sees only what was stored and what the venue said, and shares no
 * logic with the exchange, so the two cannot agree on a mistake.
 */
export class Referee {
  readonly record: Record;
  readonly faults: string[] = [];
  private readonly checks = Object.values<Rule>(RULES).map((rule) => ({
    rule,
    fail: (detail: string) => void this.faults.push(`${rule.fault}: ${detail} (commit ${this.commits})`),
  }));
  private commits = 0;

  constructor(
    settings: ExchangeSettings,
    venue: readonly VenueEvent[],
    private readonly count: (what: string) => void,
  ) {
    this.record = new Record(settings, venue);
  }

  /** Call with each commit that is stored, and the time at which the exchange handed it to the journal. */
  stored(commit: Commit, time: number): void {
    const { record } = this;
    this.commits++;
    if (commit.orders.length + commit.receipts.length + commit.accounts.length + commit.fills.length === 0)
      return;
    record.add(commit, time);
    countCases(record, this.count);
    for (const { rule, fail } of this.checks) {
      rule.commit?.(record, fail);
      if (rule.stake) for (const stake of record.touched) rule.stake(stake, fail, record);
      if (rule.atRest && record.isPrompt) for (const stake of record.stakes) rule.atRest(stake, fail, record);
    }
  }

  /** Call when the exchange loads its state from the journal. */
  restarted(time: number): void {
    this.record.startedAt = time;
    this.record.starts++;
  }

  /** Call when the exchange has stored all that is due up to this time, and nothing is on its way. */
  settled(time: number): void {
    const { record } = this;
    record.time = time;
    for (const { rule, fail } of this.checks) {
      for (const stake of record.stakes) {
        rule.atRest?.(stake, fail, record);
        rule.landed?.(stake, fail, record);
      }
    }
  }
}
