import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { map, of, throwError } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { API } from '../../backend/transport/api';
import { eventually, textOf } from '../../testing/render';
import { saveLayout, showDesk, startDeskBackend } from '../testing/show-desk';

const remember = (value) =>
  localStorage.setItem('tickbook.lastMarket', JSON.stringify({ version: 1, value }));
const remembered = () => JSON.parse(localStorage.getItem('tickbook.lastMarket'))?.value;
const opens = (desk, symbol) =>
  eventually(() => textOf(desk.element.querySelector('h1') ?? desk.element), symbol);

describe('The last market', () => {
  let backend;

  beforeEach(async () => {
    backend = await startDeskBackend();
    saveLayout(['book']);
  });

  it('reopens where the address names none', async () => {
    await opens(await showDesk('/trade/sim:ETH-USD'), 'ETH-USD');
    backend.reloadPage();
    await eventually((await showDesk('/')).path, '/trade/sim:ETH-USD');
  });

  it('is that of the window that had the focus last', async () => {
    await opens(await showDesk('/trade/sim:ETH-USD'), 'ETH-USD');
    remember('sim:SOL-USD');
    dispatchEvent(new StorageEvent('storage', { key: 'tickbook.lastMarket', storageArea: localStorage }));
    dispatchEvent(new Event('focus'));
    expect(remembered()).toBe('sim:ETH-USD');
  });

  it('gives way to the default if it is gone', async () => {
    remember('sim:GONE-USD');
    await eventually((await showDesk('/')).path, '/trade/sim:BTC-USD');
  });

  it('gives way to the default if its venue is off', async () => {
    remember('kraken:BTC-USD');
    const api = TestBed.inject(API);
    const off = throwError(() => new ProblemError(problem('unavailable', 'Offline.', 60)));
    spyOn(api, 'market').and.callThrough().withArgs('kraken:BTC-USD').and.returnValue(off);
    await eventually((await showDesk('/')).path, '/trade/sim:BTC-USD');
  });

  it('is never a replay’s', async () => {
    const desk = await showDesk('/trade/sim:ETH-USD');
    await opens(desk, 'ETH-USD');
    const replayed = { ...(await backend.startVenueMarket()), id: 'replay:ABC-USD', kind: 'replay' };
    spyOn(TestBed.inject(API), 'market').and.returnValue(of(replayed));
    await TestBed.inject(Router).navigateByUrl('/trade/replay:ABC-USD');
    await opens(desk, 'ABC-USD');
    expect(remembered()).toBe('sim:ETH-USD');
  });

  it('is one of the recording’s own on a server that plays one', async () => {
    remember('sim:ETH-USD');
    const market = await backend.startVenueMarket();
    const visit = (address) => {
      backend.reloadPage();
      const api = TestBed.inject(API);
      const answers = api.info().pipe(map((info) => ({ ...info, defaultMarket: 'replay:ONE-USD' })));
      api.info = () => answers;
      api.market = (id) => of({ ...market, id, symbol: id, kind: 'replay' });
      return showDesk(address);
    };
    await eventually((await visit('/')).path, '/trade/replay:ONE-USD');
    await opens(await visit('/trade/replay:TWO-USD'), 'replay:TWO-USD');
    await eventually((await visit('/')).path, '/trade/replay:TWO-USD');
  });

  it('is not what "Open the default market" opens', async () => {
    remember('sim:ETH-USD');
    const desk = await showDesk('/trade/sim:NOPE-USD');
    await desk.user.click(await desk.findByText('Open the default market'));
    await eventually(desk.path, '/trade/sim:BTC-USD');
  });
});
