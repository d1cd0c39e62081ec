import { describeChecks } from './describe-checks';

const passed = { method: 'checksum', checks: 2052, checkedAt: 10_000, resyncs: 1 };

describe('describeChecks', () => {
  it('says what was checked and how long ago', () => {
    const summaries = [9000, 10_999, 13_000, 130_000, 7_210_000].map(
      (now) => describeChecks('live', passed, now).summary,
    );
    expect(summaries).toEqual(
      ['just now', 'just now', '3 s ago', '2 min ago', '2 h ago'].map((age) => `Checksum verified ${age}`),
    );
  });

  it('counts checks and resyncs', () => {
    const { resyncs, explanation } = describeChecks('live', passed, 0);
    expect(resyncs).toBe('1 resync');
    expect(explanation).toContain('2,052');
  });

  it('never calls a stale or unchecked book verified', () => {
    expect(describeChecks('stale', { ...passed, method: 'sequence' }, 15_000).summary).toBe(
      'Sequence last passed 5 s ago',
    );
    expect(describeChecks('live', { ...passed, method: 'none' }, 0).summary).toBe(
      'Unverified: nothing to check',
    );
    expect(describeChecks('syncing', undefined, 0).summary).toBe('Not checked yet');
  });
});
