import type { BookStatus, Integrity } from '../../../domain/market-data';
import { formatNumber } from '../../shared/format/format';

export interface ChecksText {
  /** What was checked, and how recently. */
  readonly summary: string;
  readonly resyncs?: string;
  readonly explanation?: string;
}

const METHODS = {
  checksum: {
    name: 'Checksum',
    how: "Each change is compared with the venue's checksum of the best levels.",
  },
  sequence: { name: 'Sequence', how: "Each message's number is checked, so that a lost one is noticed." },
} as const;

/** @param now By the backend's clock, which in a replay is the recording's. */
export function describeChecks(
  status: BookStatus,
  integrity: Integrity | undefined,
  now: number,
): ChecksText {
  if (integrity?.method === 'engine') return { summary: "From Tickbook's own matching engine" };
  if (!integrity || (status === 'syncing' && integrity.checks === 0)) return { summary: 'Not checked yet' };
  const { method, checks, checkedAt } = integrity;
  const resyncs = `${formatNumber(String(integrity.resyncs))} ${integrity.resyncs === 1 ? 'resync' : 'resyncs'}`;
  if (method === 'none') {
    const explanation =
      'The source has no checksums or sequence numbers. Only a crossed book is noticed, and repaired.';
    return { summary: 'Unverified: nothing to check', resyncs, explanation };
  }
  const { name, how } = METHODS[method];
  const explanation = `${how} Checks passed: ${formatNumber(String(checks))}.`;
  if (checkedAt === undefined) return { summary: 'Not checked yet', resyncs, explanation };
  const when = status === 'ended' ? 'to the end' : describeAge(now - checkedAt);
  const verb = status === 'live' || status === 'ended' ? 'verified' : 'last passed';
  return { summary: `${name} ${verb} ${when}`, resyncs, explanation };
}

function describeAge(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  if (seconds < 1) return 'just now';
  if (seconds < 60) return `${seconds} s ago`;
  return seconds < 3600 ? `${Math.floor(seconds / 60)} min ago` : `${Math.floor(seconds / 3600)} h ago`;
}
