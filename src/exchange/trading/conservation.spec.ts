import fc from 'fast-check';
import { Dec } from '../../domain/decimal';
import { arbitraryDice } from '../testing/arbitrary-commands';
import { chooseIntent } from '../testing/choose-intent';
import { chooseSettings } from '../testing/choose-settings';
import { FakeClock } from '../testing/fake-clock';
import { Referee } from '../testing/referee/referee';
import { showsStoredOrders } from '../testing/referee/stored-book';
import { storedView } from '../testing/referee/stored-view';
import { PAPER_MARKET, RestlessVenue } from '../testing/restless-venue';
import { FaultyJournal, MARKET, openExchange } from '../testing/test-exchange';

const ACCOUNTS = ['a', 'b', 'c'];
const total = (values) => Dec.sum(values.map((value) => Dec.parse(value))).toString();

/** An exchange that a referee watches, driven one step at a time. */
class Run {
  x;
  venue;
  referee;
  private clock = new FakeClock();
  private journal = new FaultyJournal();

  constructor(
    dice,
    private markets,
    private settings,
    count,
  ) {
    const clock = { now: () => this.clock.now(), after: (ms, task) => this.clock.after(ms, task) };
    this.venue = new RestlessVenue(dice, clock, count);
    this.referee = new Referee(settings, this.venue.told, count);
    const store = this.journal.commit.bind(this.journal);
    this.journal.commit = (commit) => {
      this.referee.stored(commit, this.clock.now());
      return store(commit);
    };
  }

  async start() {
    const { journal, settings, venue } = this;
    venue.disconnect();
    const clock = (this.clock = new FakeClock(this.clock.now() + 1));
    this.referee.restarted(clock.now());
    this.x = await openExchange({ journal, clock, settings, sources: [venue] });
    await this.x.connect().client.subscribe(this.markets.map((market) => `book:${market}`));
    await this.pass(0);
  }

  async step(dice) {
    const onPaper = this.markets.includes(PAPER_MARKET);
    await dice.weighted([
      [30, () => this.command(dice)],
      [onPaper ? 15 : 0, () => this.venue.move(dice)],
      [1, () => this.start()],
      [2, () => this.settle()],
    ])();
    await this.pass(dice.pick([1, 10, 50]));
    if (this.x.exchange.markets.get(MARKET).book.isCrossed) throw new Error('The book is crossed.');
  }

  /** Long enough for the venue to connect, and for a stop to be sent twice. */
  async settle() {
    let before;
    do {
      before = this.lastChange;
      await this.pass(1000);
    } while (this.lastChange !== before && this.settings.simRate === 0);
    this.referee.settled(this.clock.now() - 50);
  }

  private get lastChange() {
    return this.referee.record.commit;
  }

  private async command(dice) {
    const who = dice.pick(ACCOUNTS);
    const view = storedView(this.referee.record, this.venue, who, this.markets, this.clock.now());
    await this.x
      .send(who, chooseIntent(dice, view))
      .catch(
        (error) => [404, 422].includes(error.problem?.status) || Promise.reject(this.x.failures[0] ?? error),
      );
  }

  /** Work that did not fit into one commit goes on in the next, and takes no time. */
  private async pass(ms) {
    let commits;
    do {
      commits = this.journal.commits.length;
      await this.clock.advance(ms);
      ms = 0;
    } while (this.journal.commits.length > commits);
    const faults = [...this.x.failures.map((error) => error.stack), ...this.referee.faults];
    if (faults.length > 0) throw new Error(faults.join('; '));
  }
}

/** Checks seeded runs, and returns the cases that they met. */
async function checkRuns({ seed, numRuns, markets, settings = {} }) {
  const met = new Set();
  const steps = fc.array(arbitraryDice, { minLength: 1, maxLength: 160, size: 'max' });
  const property = fc.asyncProperty(arbitraryDice, steps, async (first, rest) => {
    const dice = first();
    const run = new Run(dice, markets, { ...chooseSettings(dice), ...settings }, (what) => met.add(what));
    await run.start();
    for (const step of rest) await run.step(step());
    await run.settle();

    const { x, referee } = run;
    if (!referee.record.hasSimulator && !showsStoredOrders(await x.book(), referee.record))
      throw new Error('The book is not the stored orders.');
    for (const who of ACCOUNTS) {
      const { startingCash, positions } = await x.exchange.account(who);
      const { cash, fees, realised } = await x.usd(who);
      expect(cash).toBe(referee.record.cashOf(who).toString());
      expect(total([cash, fees, ...positions.map(({ cost }) => cost)])).toBe(total([startingCash, realised]));
    }
  });
  await fc.assert(property, { seed, numRuns });
  return [...met];
}

describe('Any run of commands and restarts keeps the trading rules', () => {
  const stopCases = [
    'guards triggered',
    'guards that traded after a wait',
    'guards made reduce-only',
    'closing orders brought back',
    'trailing stops moved',
    'pairs resized',
    'reverses with exits',
    'flattens that left a position',
  ];

  it('in a thin local book', async () => {
    const met = await checkRuns({ seed: 20, numRuns: 150, markets: [MARKET] });
    expect(met).toEqual(jasmine.arrayContaining([...stopCases, 'own orders cleared by a guard']));
  });

  it('on paper, while the venue gaps, thins out and goes stale', async () => {
    const met = await checkRuns({ seed: 21, numRuns: 100, markets: [PAPER_MARKET] });
    expect(met).toEqual(jasmine.arrayContaining([...stopCases, 'venue gaps', 'venue books gone stale']));
  });

  it('with positions in both kinds of market', async () => {
    const met = await checkRuns({ seed: 22, numRuns: 50, markets: [MARKET, PAPER_MARKET] });
    expect(met).toEqual(
      jasmine.arrayContaining(['fills', 'fills on paper', 'flattens that left a position']),
    );
  });

  it('among simulated traders', async () => {
    const met = await checkRuns({ seed: 23, numRuns: 20, markets: [MARKET], settings: { simRate: 20 } });
    expect(met).toContain('guards triggered');
  });
});
