import { deepStrictEqual, ok } from 'node:assert';
import fc from 'fast-check';
import { MatchingEngine } from './matching-engine';
import { NaiveEngine } from './testing/naive-engine';

const SIDES = ['buy', 'sell'];
// Few prices and owners, so that queues, crosses and self-trades are common.
const price = fc.integer({ min: 96, max: 104 });
const size = fc.integer({ min: 1, max: 12 });
const submit = fc
  .record({
    type: fc.constant('submit'),
    owner: fc.constantFrom('a', 'b', 'c', 'd'),
    side: fc.constantFrom(...SIDES),
    handling: fc.constantFrom('rest', 'rest', 'post', 'post', 'ioc', 'fok'),
    price,
    size,
    peak: fc.constantFrom(undefined, undefined, 1, 3),
    displaces: fc.constantFrom(false, false, true),
  })
  .map((order) => ({ ...order, displaces: order.displaces && order.handling !== 'fok' }));
const amend = fc.record({
  type: fc.constant('amend'),
  pick: fc.nat(),
  handling: fc.constantFrom('rest', 'post'),
  price: fc.option(price, { freq: 2 }),
  size,
});
const cancel = fc.record({ type: fc.constant('cancel'), pick: fc.nat() });
const scripts = fc.array(fc.oneof(submit, submit, submit, amend, cancel), { maxLength: 120, size: 'max' });

/** Runs random scripts on both engines and calls `check` after each command. Returns the outcomes seen. */
function forEveryStep(makeCheck) {
  const seen = new Set();
  const property = fc.property(scripts, (script) => {
    const fills = [];
    const engine = new MatchingEngine((maker, _taker, taken) => fills.push([maker.tag, maker.price, taken]));
    const naive = new NaiveEngine();
    const handles = new Map();
    const check = makeCheck(engine, naive);

    for (const [index, command] of script.entries()) {
      let tag = index;
      let outcome, expected;
      if (command.type === 'submit') {
        outcome = engine.submit({ ...command, tag });
        expected = naive.submit({ ...command, tag });
      } else if (command.type === 'amend' && naive.orders.length > 0) {
        const order = naive.orders[command.pick % naive.orders.length];
        const change = [command.price ?? order.price, command.size, command.handling];
        tag = order.tag;
        outcome = engine.amend(handles.get(tag), ...change);
        expected = naive.amend(tag, ...change);
      } else if (command.type === 'cancel' && handles.size > 0) {
        // Any order that ever rested, so that some have already left the book.
        tag = [...handles.keys()][command.pick % handles.size];
        engine.cancel(handles.get(tag));
        naive.cancel(tag);
      }
      if (typeof outcome === 'object') handles.set(tag, outcome);
      const actual = outcome && {
        outcome: typeof outcome === 'object' ? 'resting' : outcome,
        fills: fills.splice(0),
      };
      if (actual) seen.add(`${command.type} ${command.handling} ${actual.outcome}`);
      check({ index, actual, expected, handles });
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  return seen;
}

/** The reference reports each slice of an iceberg, so fills are compared as each maker's total, in turn. */
function byMaker(result) {
  const totals = new Map();
  for (const [tag, at, taken] of result?.fills ?? [])
    totals.set(tag, [at, taken + (totals.get(tag)?.[1] ?? 0)]);
  return result && { outcome: result.outcome, fills: [...totals] };
}

describe('MatchingEngine, for any commands,', () => {
  it('gives the outcomes, fills, queues and remainders of a naive reference', () => {
    const seen = forEveryStep((engine, naive) => ({ actual, expected, handles }) => {
      deepStrictEqual(byMaker(actual), byMaker(expected));
      for (const side of SIDES) {
        deepStrictEqual([...engine.levels(side)], naive.levels(side));
        for (const [at] of naive.levels(side)) {
          const queue = Array.from(engine.queue(side, at), ({ tag, shown }) => [tag, shown]);
          deepStrictEqual(queue, naive.queue(side, at));
        }
      }
      for (const [tag, handle] of handles) deepStrictEqual(handle.remaining, naive.find(tag)?.remaining ?? 0);
    });

    const possible = {
      'submit rest': ['resting', 'filled', 'selfTrade'],
      'submit post': ['resting', 'wouldTrade'],
      'submit ioc': ['filled', 'unfilled', 'selfTrade'],
      'submit fok': ['filled', 'unfilled', 'selfTrade'],
      'amend rest': ['resting', 'filled', 'selfTrade'],
      'amend post': ['resting', 'wouldTrade'],
    };
    const cases = Object.entries(possible).flatMap(([kind, outcomes]) =>
      outcomes.map((each) => `${kind} ${each}`),
    );
    expect(seen).toEqual(new Set(cases));
  });

  it('shares a taker among icebergs as if it went slice by slice, in two matches each at most', () => {
    const iceberg = fc.record({
      size: fc.integer({ min: 1, max: 60 }),
      peak: fc.option(fc.integer({ min: 1, max: 7 }), { nil: undefined }),
    });
    const property = fc.property(
      fc.array(iceberg, { minLength: 1, maxLength: 6 }),
      fc.array(fc.integer({ min: 1, max: 120 }), { minLength: 1, maxLength: 4 }),
      (makers, takers) => {
        const fills = [];
        const engine = new MatchingEngine((maker, _taker, taken) =>
          fills.push([maker.tag, maker.price, taken]),
        );
        const naive = new NaiveEngine();
        for (const [tag, maker] of makers.entries()) {
          const order = { ...maker, owner: 'a', side: 'buy', price: 100, handling: 'rest', tag };
          engine.submit(order);
          naive.submit(order);
        }
        for (const taken of takers) {
          const order = { owner: 'b', side: 'sell', price: 100, size: taken, handling: 'ioc', tag: -1 };
          const actual = { outcome: engine.submit(order), fills: fills.splice(0) };
          deepStrictEqual(byMaker(actual), byMaker(naive.submit(order)));
          deepStrictEqual(
            Array.from(engine.queue('buy', 100), ({ tag, shown }) => [tag, shown]),
            naive.queue('buy', 100),
          );
          for (const tag of makers.keys()) ok(actual.fills.filter(([maker]) => maker === tag).length <= 2);
        }
      },
    );
    expect(() => fc.assert(property, { seed: 2, numRuns: 1000 })).not.toThrow();
  });

  it('never crosses its book', () => {
    const uncrossed = (engine) => () =>
      ok((engine.best('buy') ?? -Infinity) < (engine.best('sell') ?? Infinity));
    expect(() => forEveryStep(uncrossed)).not.toThrow();
  });

  for (const every of [1, 9]) {
    it(`reports changes that rebuild its book, when they are taken every ${every} commands`, () => {
      const rebuilds = (engine) => {
        const mirror = { buy: new Map(), sell: new Map() };
        return ({ index }) => {
          if (index % every > 0) return;
          for (const side of SIDES) {
            for (const [at, total] of engine.takeChanges(side)) {
              if (total === 0) mirror[side].delete(at);
              else mirror[side].set(at, total);
            }
            deepStrictEqual(mirror[side], new Map(engine.levels(side)));
            deepStrictEqual(engine.takeChanges(side), []);
          }
        };
      };
      expect(() => forEveryStep(rebuilds)).not.toThrow();
    });
  }
});
