import { cold } from 'jasmine-marbles';
import { during, expectTogether, inVirtualTime, lifetime } from '../../testing/marbles';
import { sharedByKey } from './shared-by-key';

describe('sharedByKey', () => {
  it('runs one stream for a key, and gives a late subscriber its latest value', () => {
    inVirtualTime(() => {
      const source = cold(' -a-b---c');
      const toEarly = cold('-a-b---c');
      const late = '        -----^';
      const toLate = cold(' -----b-c');

      const streamOf = sharedByKey(() => source);
      expectTogether([streamOf('btc'), toEarly], [during(late, streamOf('btc')), toLate]);
      expect(source).toHaveSubscriptions('^');
    });
  });

  it('forgets the stream and its value when the last subscriber leaves', () => {
    inVirtualTime(() => {
      const source = cold('  -a-b');
      const first = '        ^----!';
      const toFirst = cold(' -a-b');
      const second = '       -------^';
      const toSecond = cold('--------a-b');

      const stream = sharedByKey(() => source)('btc');
      expectTogether([during(first, stream), toFirst], [during(second, stream), toSecond]);
      expect(source).toHaveSubscriptions([lifetime(first), lifetime(second)]);
    });
  });

  it("never shows one key's value under another", () => {
    inVirtualTime(() => {
      const btc = cold('  -a');
      const late = '      ---^';
      const eth = cold('     --x');
      const toBtc = cold('-a');
      const toEth = cold('-----x');

      const streamOf = sharedByKey((key) => ({ btc, eth })[key]);
      expectTogether([streamOf('btc'), toBtc], [during(late, streamOf('eth')), toEth]);
    });
  });
});
