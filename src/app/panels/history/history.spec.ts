import { TestBed } from '@angular/core/testing';
import { throwError } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { API } from '../../backend/transport/api';
import { Notices } from '../../state/notices/notices';
import { LOCAL_MARKET, startBackend } from '../../testing/in-page-backend';
import { columnsOf, eventually, render, textOf } from '../../testing/render';
import { History } from './history';

describe('The History panel', () => {
  let backend, panel;

  beforeEach(async () => (backend = await startBackend()));

  const show = () => (panel = render(History, {}, { width: 900 }));
  const sides = () => columnsOf(panel.element, ['Side']).flat();
  const refusal = () => throwError(() => new ProblemError(problem('not_found', 'It has gone.')));

  /** 52 small buys and the sale of them all: three more orders than a page holds. */
  async function tradeOverAPage() {
    await backend.trader().place('buy', '10', '99');
    await backend.trader().place('sell', '1', '100');
    for (let count = 0; count < 52; count++) await backend.user.place('buy', '0.01', '100');
    await backend.user.place('sell', '0.52', '99');
  }

  /** Keeps each file that would have gone to the browser's downloads. */
  function catchDownloads() {
    const files = [];
    const makeUrl = spyOn(URL, 'createObjectURL').and.callThrough();
    spyOn(HTMLAnchorElement.prototype, 'click').and.callFake(function () {
      files.push({ name: this.download, blob: makeUrl.calls.mostRecent().args[0] });
    });
    return files;
  }

  it('claims no empty history before it has loaded, and then says that it is empty', async () => {
    backend.goDown();
    show();
    expect(textOf(panel.getByRole('tabpanel'))).toBe('Loading your history…');

    backend.comeBack();
    await panel.findByText('No orders yet');
    await panel.user.click(panel.getByRole('tab', { name: 'All fills' }));
    await panel.findByText('No fills yet');
  });

  it('turns pages, newest first', async () => {
    await tradeOverAPage();
    show();
    const [newer, older] = ['Newer', 'Older'].map((name) => panel.getByRole('button', { name }));
    const firstPage = ['Sell', ...Array(49).fill('Buy')];
    await eventually(sides, firstPage);
    expect(newer.disabled).toBeTrue();

    await panel.user.click(older);
    await eventually(sides, ['Buy', 'Buy', 'Buy']);
    expect(older.disabled).toBeTrue();
    expect(textOf(panel.element)).toContain('Page 2');

    await panel.user.click(newer);
    await eventually(sides, firstPage);
  });

  it('exports every page of the tab in view, in the chosen format', async () => {
    await tradeOverAPage();
    const files = catchDownloads();
    show();
    await panel.user.click(panel.getByText('All fills'));
    await panel.user.selectOptions(panel.getByLabelText('CSV format'), 'semicolon');
    await panel.user.click(panel.getByText('Export CSV'));

    await eventually(() => files.map(({ name }) => name), ['tickbook-fills.csv']);
    const bytes = await files[0].blob.arrayBuffer();
    const lines = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes).split('\r\n');
    expect(lines.length).toBe(1 + 53 + 1);
    expect(lines[0]).toMatch(/^\uFEFFTime \(UTC\);Fill;/);
    expect(lines[1]).toMatch(new RegExp(`;"${LOCAL_MARKET}";"sell";99;0,52;[\\d,]+;-0,52;"USD"`));
  });

  it('says why the history could not be read, and exports no part of it', async () => {
    spyOn(TestBed.inject(API), 'orders').and.callFake(refusal);
    const files = catchDownloads();
    show();
    await panel.findByText('The history could not be read');
    expect(textOf(panel.getByRole('tabpanel'))).toContain('It has gone.');

    await panel.user.click(panel.getByRole('button', { name: 'Export CSV' }));
    await eventually(
      () =>
        TestBed.inject(Notices)
          .shown()
          .map(({ text }) => text),
      ['Nothing was exported. It has gone.'],
    );
    expect(files).toEqual([]);
  });

  it('is marked out of date through an outage, and keeps its rows', async () => {
    await backend.user.place('buy', '1', '100');
    show();
    await eventually(sides, ['Buy']);

    backend.goDown();
    await panel.findByText('Out of date');
    expect(sides()).toEqual(['Buy']);

    backend.comeBack();
    await eventually(() => panel.queryByText('Out of date'), null);
  });
});
