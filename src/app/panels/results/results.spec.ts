import { TestBed } from '@angular/core/testing';
import { cold, hot } from 'jasmine-marbles';
import { of, throwError } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { API } from '../../backend/transport/api';
import { accountSnapshot, accountUpdate } from '../../state/trading/testing/examples';
import { infoFor, scriptedTransport, setUpDesk } from '../../testing/fake-backend';
import { startBackend } from '../../testing/in-page-backend';
import { inVirtualTime, onScreen } from '../../testing/marbles';
import { eventually, render, textOf } from '../../testing/render';
import { Results } from './results';

describe('The Results panel', () => {
  let backend, panel;

  const show = () => (panel = render(Results, {}, { width: 900 }));
  const figure = (label) => {
    const term = Array.from(panel.element.querySelectorAll('dt')).find((each) => textOf(each) === label);
    return term ? textOf(term.nextElementSibling) : null;
  };

  describe('over an exchange', () => {
    beforeEach(async () => (backend = await startBackend()));

    async function roundTrip(size, bought, sold) {
      await backend.trader().place('sell', size, bought);
      await backend.user.place('buy', size, bought);
      await backend.trader().place('buy', size, sold);
      await backend.user.place('sell', size, sold);
    }

    it('claims no lack of results before it has loaded, and then says that there are none', async () => {
      backend.goDown();
      show();
      expect(textOf(panel.element.querySelector('tb-placeholder'))).toBe('Loading your results…');

      backend.comeBack();
      await panel.findByText('No results yet');
      expect(textOf(panel.element)).toContain('Since the first fill');
    });

    it('adds up a loss', async () => {
      await roundTrip('0.52', '100', '99');
      show();
      await eventually(() => ['Realised before fees', 'Win rate'].map(figure), ['-0.52', '0% (0 of 1)']);
    });

    it('adds up wins, losses and fees, and draws the curve that ends at their sum', async () => {
      await roundTrip('0.52', '100', '99');
      await roundTrip('0.48', '100', '110');
      show();
      await eventually(() => figure('Win rate'), '50% (1 of 2)');
      expect(
        ['Net profit', 'Realised before fees', 'Fees', 'Best round trip, net', 'Worst round trip, net'].map(
          figure,
        ),
      ).toEqual(['+4.18 USD', '+4.28', '0.10', '+4.75', '-0.57']);
      expect(panel.getByText('+4.28').className).withContext('profit before fees is not coloured').toBe('');

      const curve = panel.getByRole('img', { name: 'Profit curve, ending at +4.18 USD' });
      expect(curve.querySelector('polyline').getBoundingClientRect().height).toBeGreaterThan(0);
      // From the top: it starts near the bottom, is lowest before the last fill, and ends at its peak.
      const depths = Array.from(curve.querySelector('polyline').points, ({ y }) => Math.round(y));
      expect(depths).toEqual([88, 88, 99, 100, 0]);
    });

    it('says why the fills could not be read', async () => {
      const refusal = new ProblemError(problem('not_found', 'They have gone.'));
      spyOn(TestBed.inject(API), 'fills').and.returnValue(throwError(() => refusal));
      show();
      await panel.findByText('The fills could not be read');
      expect(textOf(panel.element)).toContain('They have gone.');
    });

    it('is marked out of date through an outage, and keeps its figures', async () => {
      await roundTrip('1', '100', '99');
      show();
      await eventually(() => figure('Realised before fees'), '-1.00');

      backend.goDown();
      await panel.findByText('Out of date');
      expect(figure('Realised before fees')).toBe('-1.00');

      backend.comeBack();
      await eventually(() => panel.queryByText('Out of date'), null);
    });

    it('asks for a sign-in where the server has no guests', () => {
      spyOn(TestBed.inject(API), 'info').and.returnValue(of(infoFor(null, { auth: { guests: false } })));
      expect(textOf(show().element)).toContain('Sign in to see your results');
    });
  });

  it('counts new fills as they come, and asks the server at most once a second', () => {
    inVirtualTime(() => {
      const fill = (id, side, realised) => ({
        id,
        market: 'm',
        currency: 'USD',
        side,
        size: '1',
        fee: '0',
        realised,
      });
      const loss = [fill('2', 'sell', '-1'), fill('1', 'buy', '0')];
      const win = [fill('4', 'sell', '3'), fill('3', 'buy', '0')];
      // prettier-ignore
      const [frames, first, second, shown] = [
        's---u',
        '--(f|)',
        '            --(f|)',
        'n-l-- 995ms --w-|',
      ];
      const pages = [loss, [...win, ...loss]].map((fills) => ({ f: { fills, next: null } }));
      const replies = [cold(first, pages[0]), cold(second, pages[1])];
      const account = hot(frames, { s: accountSnapshot({ fills: loss }), u: accountUpdate({ fills: win }) });
      setUpDesk({
        transports: [scriptedTransport('ws', account)],
        api: { fills: () => replies.shift(), markets: () => of([]) },
      });
      show();

      expect(onScreen(() => figure('Win rate'), 1003)).toBeObservable(
        cold(shown, { n: null, l: '0% (0 of 1)', w: '50% (1 of 2)' }),
      );
    });
  });
});
