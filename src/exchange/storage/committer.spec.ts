import { FakeClock, settled } from '../testing/fake-clock';
import { Committer, ENOUGH_COMMANDS, MAX_GATHERING_TURNS } from './committer';

describe('Committer', () => {
  /** The sizes of the commits made within `turns`, when each turn brings the given number of commands. */
  async function commitsOf(arrivals, turns) {
    const sizes = [];
    const journal = { commit: async ({ receipts }) => void sizes.push(receipts.length) };
    const committer = new Committer({ journal, clock: new FakeClock(), observer: {} }, 0, fail);
    for (let turn = 0; turn < turns; turn++) {
      for (let command = 0; command < (arrivals[turn] ?? 0); command++) {
        committer.commitIfEnough();
        committer.batch.receipts.push({});
        committer.schedule();
      }
      await settled();
    }
    return sizes;
  }

  it('stores a lone command in the next turn', async () => {
    expect(await commitsOf([1], 1)).toEqual([1]);
  });

  it('lets commands that keep arriving share a commit', async () => {
    expect(await commitsOf([2, 3, 1], 4)).toEqual([6]);
  });

  it('starts storing a crowd while the rest of it is decided, one commit at a time', async () => {
    expect(await commitsOf([3 * ENOUGH_COMMANDS], 3)).toEqual([ENOUGH_COMMANDS, 2 * ENOUGH_COMMANDS]);
  });

  it('commits although the flow never stops', async () => {
    expect(await commitsOf(Array(100).fill(2), MAX_GATHERING_TURNS)).toEqual([2 * MAX_GATHERING_TURNS]);
  });
});
