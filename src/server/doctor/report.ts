import type { TroubleKind } from '../venues/venue-error';

/** Why a venue is not well, or was not examined. */
export type Cause = TroubleKind | 'disabled' | 'offline' | 'unknown_venue' | 'unknown_market';

/** What a quiet market and a broken feed have in common, so that it proves neither. */
export type WarningKind = 'no_candles' | 'empty_book' | 'no_updates';

export interface Warning {
  readonly kind: WarningKind;
  readonly reason: string;
  readonly remedy: string;
}

export interface Step {
  readonly name: 'instruments' | 'candles' | 'day' | 'book';
  readonly ok: boolean;
  readonly ms: number;
  /** What was found, or what went wrong. */
  readonly detail: string;
  readonly cause?: Cause;
}

interface Endpoint {
  readonly url: string;
  /** Direct, or through which proxy. It holds no credentials. */
  readonly route: string;
}

export interface VenueReport {
  readonly venue: string;
  readonly verdict: 'ok' | 'failed' | 'skipped';
  /** These three come with any verdict but `ok`. */
  readonly cause?: Cause;
  readonly reason?: string;
  readonly remedy?: string;
  /** Absent without any. They change neither the verdict nor the exit code. */
  readonly warnings?: readonly Warning[];
  readonly rest?: Endpoint;
  readonly socket?: Endpoint;
  readonly market?: string;
  readonly steps: readonly Step[];
}

/** What `tickbook doctor --json` prints. */
export interface DoctorReport {
  readonly ok: boolean;
  readonly version: string;
  readonly node: string;
  readonly platform: string;
  readonly time: string;
  readonly venues: readonly VenueReport[];
}

/** Plain text with no colour, to be pasted into a bug report. */
export function formatReport({ version, node, platform, time, venues }: DoctorReport): string {
  const count = (wanted: VenueReport['verdict']): string =>
    `${venues.filter(({ verdict }) => verdict === wanted).length} ${wanted}`;
  const warnings = venues.flatMap((venue) => venue.warnings ?? []);
  return [
    `Tickbook ${version}, Node ${node}, ${platform}, ${time}`,
    ...venues.map(formatVenue),
    `${count('ok')}, ${count('failed')}, ${count('skipped')}${countOf(warnings)}.`,
  ].join('\n\n');
}

function countOf({ length }: readonly Warning[]): string {
  return length === 0 ? '' : `, with ${length} ${length === 1 ? 'warning' : 'warnings'}`;
}

function formatVenue({
  venue,
  verdict,
  cause,
  reason,
  remedy,
  warnings = [],
  rest,
  socket,
  market,
  steps,
}: VenueReport): string {
  const rows = [
    ['rest', rest && `${rest.url}, ${rest.route}`],
    ['socket', socket && `${socket.url}, ${socket.route}`],
    ['market', market],
    ...steps.map(({ name, ok, ms, detail }) => [
      name,
      `${ok ? 'ok' : 'FAILED'} in ${(ms / 1000).toFixed(1)} s: ${detail}`,
    ]),
    ['cause', reason],
    ['remedy', remedy],
    ...warnings.flatMap((warning) => [
      ['warning', warning.reason],
      ['remedy', warning.remedy],
    ]),
  ];
  return [
    `${venue}: ${verdict.toUpperCase()}${cause ? ` (${cause})` : ''}${countOf(warnings)}`,
    ...rows.flatMap(([label = '', text]) => (text === undefined ? [] : `  ${label.padEnd(13)}${text}`)),
  ].join('\n');
}
