import fc from 'fast-check';
import assert from 'node:assert/strict';
import { fuzz, plainDecimal } from '../../testing/fuzz';
import { arbitraryCommand } from '../testing/arbitrary-commands';
import { MARKET, openExchange } from '../testing/test-exchange';

function parsedOrText(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

describe('Damaged commands', () => {
  it('are carried out as written or refused with a reason, and never stop the exchange', async () => {
    const x = await openExchange();
    const sound = fc.sample(arbitraryCommand(MARKET, x.clock.now()), { seed: 5, numRuns: 300 });
    let serial = 0;
    const generate = (fuzzer) => {
      const id = `00000000-0000-4000-8000-${String(++serial).padStart(12, '0')}`;
      return fuzzer.damage(JSON.stringify(fuzzer.pick(sound))).replace('{', `{"id":"${id}",`);
    };
    await fuzz('commands', 2000, generate, async (text, fuzzer) => {
      const input = parsedOrText(text);
      const answer = await x.exchange.command(fuzzer.pick(['a', 'b']), input).catch((error) => error);
      if (answer instanceof Error) {
        assert.ok(answer.problem?.status < 500 && answer.problem.detail, answer);
        return 'refused';
      }
      const stored = JSON.parse(x.journal.commits.at(-1).receipts.at(-1).command);
      assert.deepEqual(stored, input, 'a field was dropped or changed');
      if (input.type === 'place') {
        const { side, size, price } = answer.order;
        assert.deepEqual([side, price], [input.side, plainDecimal(input.price) ?? null]);
        if (!input.reduceOnly) assert.equal(size, plainDecimal(input.size));
      }
      return 'accepted';
    });
    expect(x.failures).toEqual([]);
  });
});
