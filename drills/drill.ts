export interface DrillOptions {
  /** How many seeds to run, where a drill has seeds. */
  readonly seeds?: number;
  /** The first seed. Without `seeds`, the only one. */
  readonly seed?: number;
  /** How many processes share the simulation's seeds. */
  readonly processes?: number;
  /** A few seconds' worth, as in `npm test` and `npm run test:slow`. */
  readonly short: boolean;
}

/** Resolves with what it measured, and rejects with what went wrong. */
export type Drill = (options: DrillOptions) => Promise<string>;
