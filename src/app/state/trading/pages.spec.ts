import { cold } from 'jasmine-marbles';
import { during, inVirtualTime } from '../../testing/marbles';
import { pagesBack } from './pages';

const PAGES = {
  a: { rows: [6, 5], next: 'second' },
  b: { rows: [4, 3], next: 'third' },
  c: { rows: [2, 1], next: null },
};
const pagerOver =
  (pages) =>
  (cursor = 'first') =>
    pages[cursor];

describe('pagesBack', () => {
  it('asks for each page once the one before has come, back to the beginning', () => {
    inVirtualTime(() => {
      const first = cold('   --(a|)', PAGES);
      const second = cold('    ---(b|)', PAGES);
      const third = cold('        --(c|)', PAGES);
      const expected = cold('--a--b-(c|)', { a: [6, 5], b: [4, 3], c: [2, 1] });

      expect(pagesBack(pagerOver({ first, second, third }))).toBeObservable(expected);
    });
  });

  it('stops at the first row that is not wanted', () => {
    inVirtualTime(() => {
      const first = cold('   --(a|)', PAGES);
      const second = cold('    ---(b|)', PAGES);
      const third = cold('        --(c|)', PAGES);
      const expected = cold('--a--(b|)', { a: [6, 5], b: [4] });

      expect(pagesBack(pagerOver({ first, second, third }), (row) => row > 3)).toBeObservable(expected);
      expect(third).toHaveSubscriptions([]);
    });
  });

  it('drops the request on its way when unsubscribed from', () => {
    inVirtualTime(() => {
      const watching = '     ^---!';
      const first = cold('   --(a|)', PAGES);
      const second = cold('    ---(b|)', PAGES);
      const expected = cold('--a', { a: [6, 5] });

      expect(during(watching, pagesBack(pagerOver({ first, second })))).toBeObservable(expected);
      expect(second).toHaveSubscriptions('--^-!');
    });
  });
});
