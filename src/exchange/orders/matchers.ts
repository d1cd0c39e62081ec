import type { Command } from '../../protocol/commands';
import { refuse, toProblem, type Problem } from '../../protocol/problem';
import type { OpenOrder } from '../accounts/open-order';
import type { LocalMarkets } from '../local/local-markets';
import type { MarketDirectory } from '../markets/market-directory';
import type { Matcher } from '../matching/matcher';
import type { PaperMarkets } from '../paper/paper-markets';

/** The live market that must be running for a command to be decided. */
export function liveMarketOf(command: Command, markets: MarketDirectory): string | undefined {
  const marketId = 'market' in command && command.type !== 'cancelAll' ? command.market : undefined;
  return marketId !== undefined && markets.isAtVenue(marketId) ? marketId : undefined;
}

/** Finds the matcher of any market, local or paper. */
export class Matchers {
  /** Why the last live market that a command named could not be started. */
  private lastFailure: { readonly marketId: string; readonly problem: Problem } | undefined;

  constructor(
    private readonly markets: MarketDirectory,
    private readonly locals: LocalMarkets,
    private readonly papers: PaperMarkets,
  ) {}

  /** Starts the live market that an order is for. It lingers, so a program's next order finds it running. */
  prepare(command: Command): Promise<void> | undefined {
    const marketId = liveMarketOf(command, this.markets);
    if (marketId === undefined) return undefined;
    return this.markets.hold(marketId).then(
      (held) => held.release(),
      (error: unknown) => void (this.lastFailure = { marketId, problem: toProblem(error) }),
    );
  }

  find(marketId: string): Matcher | undefined {
    return this.locals.matcher(marketId) ?? this.papers.matcher(marketId);
  }

  /** Takes up an open order that no matcher has, now or once its market runs. */
  restore(order: OpenOrder): void {
    (this.find(order.view.market) ?? this.papers).restore(order);
  }

  /** A venue's trouble is a final refusal: a retry would hold up every command queued behind this one. */
  get(marketId: string): Matcher {
    const matcher = this.find(marketId);
    if (matcher) return matcher;
    this.checkExists(marketId);
    const problem = this.lastFailure?.marketId === marketId ? this.lastFailure.problem : undefined;
    return refuse(
      problem?.code === 'unknown_market' ? problem.code : 'market_not_live',
      problem?.detail ?? `The venue of ${marketId} is not connected.`,
    );
  }

  /** Refuses an id that is neither running nor a venue's. */
  checkExists(marketId: string): void {
    if (!this.markets.isAtVenue(marketId)) this.markets.get(marketId);
  }
}
