import { REPORT_IT } from './remedies';
import type { Warning, WarningKind } from './report';

/** Words a doubt about a market, with the way to settle it. */
export function warningOf(kind: WarningKind, venue: string, market: string): Warning {
  const tryBusier = `Try a busy market: "tickbook doctor ${venue}:BASE-QUOTE".`;
  const ifSame = (setting: string): string =>
    `If it is the same there, check venues.${venue}.${setting} and the venue's status page, or ${REPORT_IT}.`;
  const warnings: Record<WarningKind, Omit<Warning, 'kind'>> = {
    no_candles: {
      reason: `No candles were found for ${market}, so its chart will be empty.`,
      remedy: `${tryBusier} ${ifSame('restUrl')}`,
    },
    empty_book: {
      reason: `The book of ${market} has no bid and no ask, so no order can fill.`,
      remedy: `Trading in it may be halted. ${tryBusier} ${ifSame('socketUrl')}`,
    },
    no_updates: {
      reason: `The book of ${market} did not change. The market is quiet, or its feed carries nothing.`,
      remedy: `Watch for longer with --seconds 60. ${tryBusier} ${ifSame('socketUrl')}`,
    },
  };
  return { kind, ...warnings[kind] };
}
