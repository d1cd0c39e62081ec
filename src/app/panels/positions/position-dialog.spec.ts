import { TestBed } from '@angular/core/testing';
import { within } from '@testing-library/dom';
import { API } from '../../backend/transport/api';
import { localeOverride } from '../../shared/format/locale';
import { Confirmations } from '../../state/actions/confirmations';
import { Tickers } from '../../state/market-data/tickers';
import { Trading } from '../../state/trading/trading';
import { LOCAL_MARKET, startBackend } from '../../testing/in-page-backend';
import { columnsOf, eventually, render, textOf } from '../../testing/render';
import { Positions } from './positions';

describe("A position's dialog", () => {
  let backend, panel, dialog;

  const exits = () => textOf(panel.element.querySelector('tb-exits-summary')).replace(/\s/g, '');
  const isOpen = () => panel.element.querySelector('dialog') !== null;
  const press = (name) => panel.user.click(dialog.getByRole('button', { name }));
  const type = async (label, text) => {
    await panel.user.clear(dialog.getByLabelText(label));
    if (text) await panel.user.type(dialog.getByLabelText(label), text);
  };

  async function open() {
    await panel.user.click(await panel.findByRole('button', { name: /^Exits of/ }));
    dialog = within(await panel.findByRole('dialog'));
  }

  /** Long 2 at 100, with the market at 99 to 101. */
  async function goLong(bracket = undefined) {
    await backend.trader().place('sell', '2', '100');
    await backend.user.place('buy', '2', '100', bracket && { bracket });
    await backend.trader().place('buy', '5', '99');
    await backend.trader().place('sell', '5', '101');
    panel = render(Positions, {}, { width: 900 });
    await eventually(() => columnsOf(panel.element.querySelector('.held'), ['Mark']), [['100']]);
    await open();
  }

  beforeEach(async () => (backend = await startBackend()));
  afterEach(() => localeOverride.set(''));

  it('adds exits to a position that has none, read by the locale, with what they would net', async () => {
    await goLong();
    expect(exits()).toBe('NostopNotarget');
    localeOverride.set('de-DE');
    await type('Take profit', '110,5');
    await type('Stop loss', '95');
    await dialog.findByText(/\+20,86 USD net/);
    await press('Set exits');
    await eventually(() => [exits(), isOpen()], ['SL95,00TP110,50', false]);
  });

  it('sends only the exit that was changed, once', async () => {
    await goLong({ takeProfit: '110', stopLoss: '95' });
    const command = spyOn(TestBed.inject(API), 'command').and.callThrough();
    await type('Take profit', '108{Enter}{Enter}');
    await eventually(exits, 'SL95.00TP108.00');
    const sent = command.calls.allArgs().map(([, { takeProfit, stopLoss }]) => [takeProfit, stopLoss]);
    expect(sent).toEqual([['108', undefined]]);
  });

  it('takes no stop above the market, and warns before it removes one', async () => {
    await goLong({ stopLoss: '95' });
    await type('Stop loss', '102');
    await dialog.findByText('Must be below the market, 100.00.');
    expect(dialog.getByRole('button', { name: 'Set exits' }).disabled).toBeTrue();
    await type('Stop loss', '');
    await dialog.findByText('The position will have no stop.');
    await press('Set exits');
    await eventually(exits, 'NostopNotarget');
  });

  it('says why the stop cannot go to break-even yet, and moves it once it can', async () => {
    await goLong({ stopLoss: '95' });
    await press('Stop to break-even');
    await dialog.findByText(/is not past break-even, which is 100.11 after fees/);
    expect(exits()).toBe('SL95.00Notarget');

    await backend.trader().place('buy', '1', '100.5');
    await press('Stop to break-even');
    await eventually(exits, 'SL100.11Notarget');
  });

  it('closes a share, and no more than there is', async () => {
    await goLong({ stopLoss: '95' });
    await type('Size to close', '3');
    await dialog.findByText('The position is only 2.');
    await press('75%');
    await dialog.findByText('Closes 1.5, leaves 0.5: about -1.65 USD net');
    await press('Close part');
    await eventually(() => columnsOf(panel.element.querySelector('.held'), ['Size']), [['0.5']]);
  });

  it('keeps its buttons still when the book lengthens the preview', async () => {
    await goLong();
    await type('Size to close', '2');
    await dialog.findByText(/^Closes 2, leaves 0: about/);
    const top = () => dialog.getByRole('button', { name: 'Close part' }).getBoundingClientRect().top;
    const before = top();
    await backend.trader().send({ type: 'cancelAll', side: 'buy' });
    for (const price of ['99', '98']) await backend.trader().place('buy', '0.5', price);
    await dialog.findByText(/^The book takes only 1, .* slippage$/);
    expect(top()).toBe(before);
  });

  it('adds up the stops that stand, until their field is changed', async () => {
    await goLong();
    for (const [size, stopPrice] of [
      ['0.5', '95'],
      ['2', '90'],
    ])
      await backend.user.send({
        type: 'place',
        market: LOCAL_MARKET,
        side: 'sell',
        orderType: 'stop',
        size,
        stopPrice,
      });
    await eventually(exits, jasmine.stringContaining('+1'));
    await press('Close');
    await eventually(isOpen, false);
    await open();
    await dialog.findByText('The 2 together: -17.69 USD net');
    await type('Stop loss', '96');
    await dialog.findByText('At 96.00: -8.20 USD net');
  });

  it('asks before it closes a part into a lone far-off bid', async () => {
    await goLong();
    await backend.trader().send({ type: 'cancelAll' });
    await backend.trader().place('buy', '1', '1');
    backend.exchange.markets.publishTickers();
    await eventually(() => TestBed.inject(Tickers).byMarket().get(LOCAL_MARKET)?.bid, '1');
    await type('Size to close', '1{Enter}');
    const question = TestBed.inject(Confirmations).current();
    expect([question.action, TestBed.inject(Trading).commands()]).toEqual(['Close 1 of sim:BTC-USD', []]);
    question.confirm();
    await eventually(isOpen, false);
  });

  it('closes when the position turns round, and stays closed when it turns back', async () => {
    await goLong();
    await backend.user.place('sell', '3', '99');
    await eventually(isOpen, false);
    await backend.user.place('buy', '3', '101');
    await eventually(() => columnsOf(panel.element.querySelector('.held'), ['Size']), [['2']]);
    expect(isOpen()).toBeFalse();
  });
});
