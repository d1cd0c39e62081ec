import { TestBed } from '@angular/core/testing';
import { fireEvent, within } from '@testing-library/dom';
import { startBackend, VENUE_MARKET } from '../../testing/in-page-backend';
import { columnsOf, eventually, render, textOf } from '../../testing/render';
import { Trades } from './trades';

describe('The Trades panel', () => {
  let backend, panel;

  beforeEach(async () => {
    backend = await startBackend();
    panel = render(Trades, { market: await backend.market(VENUE_MARKET) });
    await panel.findByText('No trades yet');
  });

  const tape = () => columnsOf(panel.element, ['Side', 'Size', 'Price']);
  const fill = (label, value) => fireEvent.input(panel.getByLabelText(label), { target: { value } });
  const openOptions = () => panel.user.click(panel.getByRole('button', { name: 'Tape options' }));

  const cutOff = () =>
    backend.venue.emit({ kind: 'status', status: 'stale', reason: 'The venue is silent.' });

  it('gives the reason when its venue fails, and claims no quiet market', async () => {
    cutOff();
    await panel.findByText('The venue is silent.');
    expect(panel.queryByText('No trades yet')).toBeNull();
  });

  it('is marked out of date while its venue is cut off, and keeps its trades', async () => {
    backend.venue.trade('buy', '100', '1');
    await eventually(tape, [['Buy', '1', '100']]);
    panel.element.style.width = '200px';
    const place = () => panel.getByRole('table').getBoundingClientRect().top;
    const before = place();
    cutOff();
    expect(textOf(await panel.findByTitle('The venue is silent.'))).toBe('Out of date');
    expect([tape().length, place()]).toEqual([1, before]);

    backend.venue.snapshot([['100', '5']], [['101', '4']]);
    await eventually(() => panel.queryByText('Out of date'), null);
  });

  it('holds still while it is scrolled, until it is back at the top', async () => {
    for (let size = 1; size <= 50; size++) backend.venue.trade('buy', '100', String(size));
    await eventually(() => tape()[0], ['Buy', '50', '100']);

    const rows = panel.getByRole('rowgroup');
    rows.scrollTo(0, 200);
    await panel.findByText('0 waiting');
    // Rows are reused as the list follows the scroll, and the first on screen is then the eleventh.
    const placeOf = (size) => within(rows).getByText(size).closest('[role=row]').getBoundingClientRect().top;
    await eventually(() => placeOf('40'), rows.getBoundingClientRect().top);
    const place = placeOf('30');
    backend.venue.trade('buy', '100', '51');
    await panel.findByText('1 waiting');
    expect(placeOf('30')).toBe(place);

    rows.scrollTo(0, 0);
    await eventually(() => tape()[0], ['Buy', '51', '100']);
  });

  describe('with its options open', () => {
    const sweep = ['Buy', '0.3', '101'];
    const sale = ['Sell', '0.25', '99'];
    const options = () => panel.findByRole('group', { name: 'Tape options' });

    async function showMergedTape() {
      backend.venue.trade('buy', '100', '0.1');
      backend.venue.trade('buy', '101', '0.2');
      backend.venue.trade('sell', '99', '0.25');
      await openOptions();
      await eventually(tape, [sale, ['Buy', '0.2', '101'], ['Buy', '0.1', '100']]);
      await panel.user.click(within(await options()).getByLabelText('Merge prints'));
      await eventually(tape, [sale, sweep]);
    }

    it("merges a taker's prints, and marks large trades", async () => {
      await showMergedTape();
      expect(panel.getByRole('img', { name: '2 trades' }).checkVisibility()).toBeTrue();

      const large = () =>
        panel.queryAllByRole('img', { name: 'Large' }).map((mark) => textOf(mark.closest('[role=row]')));
      expect(large()).toEqual([]);
      fill(/Large from/, '0.3');
      await eventually(large, [jasmine.stringMatching(/^101/)]);
    });

    it('hides small trades, says so when that leaves none, and hides nothing by a size it cannot read', async () => {
      await showMergedTape();
      fill(/Hide below/, '0,26');
      await eventually(tape, [sweep]);

      fill(/Hide below/, '5');
      await panel.findByText('No trades that large yet');

      fill(/Hide below/, 'lots');
      expect(textOf(await panel.findByRole('alert'))).toBe('Use digits and a decimal mark only.');
      await eventually(tape, [sale, sweep]);
    });

    it('sounds only on request, and then only for a new trade of the size asked for', async () => {
      // A browser counts no scripted click as the gesture that allows sound.
      spyOnProperty(navigator, 'userActivation').and.returnValue({ hasBeenActive: true });
      const start = spyOn(OscillatorNode.prototype, 'start').and.callThrough();
      const tones = () => start.calls.all().map(({ object }) => object.frequency.value);
      await openOptions();
      await options();
      fill(/Large from/, '0.3');
      backend.venue.trade('buy', '100', '1');
      await eventually(() => tape().length, 1);

      await panel.user.selectOptions(panel.getByLabelText('Sound'), 'Sound: large');
      TestBed.tick();
      backend.venue.trade('buy', '100', '0.1');
      await eventually(() => tape().length, 2);
      expect(tones()).toEqual([]);

      backend.venue.trade('sell', '99', '1');
      await eventually(tones, [440]);
    });
  });
});
