import { Injector } from '@angular/core';
import { REPLAY } from '../../backend/worker-link/replay';
import { withChange, withoutPanel } from './layout';
import { Layouts } from './layouts';

const visit = (...providers) => Injector.create({ providers: [Layouts, ...providers] }).get(Layouts);
const bookOf = (layouts) => layouts.panels().find(({ id }) => id === 'book');

describe('Layouts', () => {
  beforeEach(() => localStorage.clear());
  afterEach(() => localStorage.clear());

  it('lets a replay start from the saved layout, without its pins, and change nothing of it', () => {
    visit().edit((layout) =>
      withChange(withoutPanel(layout, 'trades'), 'book', (book) => ({ ...book, pin: 'sim:ETH-USD' })),
    );
    const saved = { ...localStorage };

    const replay = visit({ provide: REPLAY, useValue: {} });
    expect(replay.panels().map(({ id }) => id)).not.toContain('trades');
    expect(bookOf(replay).pin).toBeUndefined();
    replay.edit((layout) => withoutPanel(layout, 'book'));
    replay.saveAs('Other');
    replay.delete('Default');

    expect({ ...localStorage }).toEqual(saved);
    expect(bookOf(visit()).pin).toBe('sim:ETH-USD');
  });

  it('never replaces a layout with another of the same name', () => {
    const layouts = visit();
    layouts.saveAs('Mine');
    layouts.import(layouts.export('Mine'));
    expect(layouts.names()).toEqual(['Default', 'Mine', 'Mine 2']);
  });

  it('keeps a change on screen, and says so, when storage is full', () => {
    const layouts = visit();
    spyOn(Storage.prototype, 'setItem').and.throwError(new DOMException('Full', 'QuotaExceededError'));
    layouts.edit((layout) => withoutPanel(layout, 'book'));
    expect(bookOf(layouts)).toBeUndefined();
    expect(layouts.problem()).toContain('storage is full');
  });
});
