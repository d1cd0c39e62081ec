import { Injector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { REPLAY } from '../../backend/worker-link/replay';
import { Notices } from '../../state/notices/notices';
import '../../testing/spec-hooks';
import { bringToFront, groupsOf, stretch } from './area';
import { withChange, withoutPanel } from './layout';
import { Layouts } from './layouts';
import { DEFAULT_LAYOUT, fitTo, READY_MADE } from './ready-made';

let told;
const notices = { provide: Notices, useValue: { show: ({ text }) => told.push(text) } };
const visit = (...providers) =>
  Injector.create({ providers: [Layouts, notices, ...providers], parent: TestBed.inject(Injector) }).get(
    Layouts,
  );
const idsOf = (layouts) => layouts.panels().map(({ id }) => id);
const close = (id) => (layout) => withoutPanel(layout, id);
const click = (id) => (layout) => ({ ...layout, root: bringToFront(layout.root, id) });

/** A window with session storage of its own, which `use` and `reload` put in place while they run. */
function openWindow(session = {}) {
  const inWindow = (work) => {
    sessionStorage.clear();
    Object.assign(sessionStorage, session);
    work();
    session = { ...sessionStorage };
    return own;
  };
  const own = {
    use: (work) => inWindow(() => work(own.layouts)),
    edit: (change) => own.use((layouts) => layouts.edit(change)),
    reload: () => inWindow(() => (own.layouts = visit())),
    duplicate: () => openWindow(session),
    lacks: () => ['book', 'ladder', 'trades'].filter((id) => !idsOf(own.layouts).includes(id)),
  };
  return own.reload();
}
const bookOf = (layouts) => layouts.panels().find(({ id }) => id === 'book');

describe('Layouts', () => {
  beforeEach(() => (told = []));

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

  it('opens what the first release saved', () => {
    localStorage.setItem('tickbook.layoutInUse', '{"version":1,"value":"Mine"}');
    localStorage.setItem(
      'tickbook.layout.Mine',
      '{"format":"tickbook-layout","version":1,"name":"Mine","root":{"share":1,"tabs":["book"],"front":"book"},"panels":[{"id":"book","kind":"book","pin":"sim:ETH-USD"}]}',
    );
    const layouts = visit();
    expect([layouts.name(), idsOf(layouts), bookOf(layouts).pin]).toEqual(['Mine', ['book'], 'sim:ETH-USD']);
  });

  describe('in several windows', () => {
    it('keeps each window’s own over a reload, and starts a new one from the last used', () => {
      const [one, other] = [openWindow(), openWindow()];
      one.edit(close('book'));
      other.edit(click('depth')).edit(close('trades'));
      expect(openWindow().lacks()).toEqual(['trades']);
      expect([other.reload().lacks(), one.reload().lacks()]).toEqual([['trades'], ['book']]);
      expect(openWindow().lacks()).toEqual(['book']);
    });

    it('lets a duplicated tab go its own way', () => {
      const one = openWindow().edit(close('book'));
      const copy = one.duplicate().edit(close('ladder'));
      expect([one.reload().lacks(), copy.reload().lacks()]).toEqual([['book'], ['book', 'ladder']]);
    });

    it('loses neither’s changes to one name', () => {
      const [one, other] = [openWindow(), openWindow()];
      one.edit(close('book'));
      other.edit(close('trades'));
      expect([one.layouts.name(), other.layouts.name()]).toEqual(['Default', 'Default 2']);
      expect(told).toEqual([jasmine.stringMatching(/changed “Default”.*now “Default 2”/)]);

      // The other window closes without another word.
      other.edit(close('ladder'));
      one.edit(click('depth'));
      const next = openWindow();
      expect([next.lacks(), next.layouts.names()]).toEqual([['book'], ['Default', 'Default 2']]);
      expect(next.use((layouts) => layouts.open('Default 2')).lacks()).toEqual(['ladder', 'trades']);
    });

    it('makes no second copy of one arrangement, and numbers a copy’s copy after the original', () => {
      const [one, same, other, twin] = [openWindow(), openWindow(), openWindow(), openWindow()];
      for (const each of [one, same]) each.edit(close('book'));
      for (const each of [other, twin]) each.edit(close('trades'));
      other.edit(close('book'));
      twin.edit(close('ladder'));
      expect(openWindow().layouts.names()).toEqual(['Default', 'Default 2', 'Default 3']);
    });

    it('makes eight copies at most, and then says that a change is not saved', () => {
      const windows = Array.from({ length: 10 }, () => openWindow());
      windows.forEach((each, index) =>
        each.edit((layout) => withChange(layout, 'book', (book) => ({ ...book, pin: `sim:M${index}-USD` }))),
      );
      dispatchEvent(new StorageEvent('storage', { key: 'tickbook.layout.Default' }));
      const { layouts } = windows.at(-1);
      expect([openWindow().layouts.names().length, layouts.isApart()]).toEqual([9, true]);
      expect(layouts.problem()).toContain('use Save as');
    });

    it('takes no click on a tab for a change', () => {
      const one = openWindow().edit(close('book'));
      const other = openWindow().edit(click('depth'));
      one.edit(close('ladder'));
      other.edit(click('chart')).use((layouts) => layouts.open('Default'));
      expect([other.lacks(), other.layouts.names()]).toEqual([['book', 'ladder'], ['Default']]);
    });

    it('lists what another window saves, and stores no more for more windows', () => {
      const one = openWindow();
      openWindow().use((layouts) => layouts.saveAs('Theirs'));
      dispatchEvent(new StorageEvent('storage', { key: 'tickbook.layout.Theirs' }));
      expect(one.layouts.names()).toEqual(['Default', 'Theirs']);
      const keys = localStorage.length;
      for (const id of ['book', 'ladder', 'trades']) openWindow().edit(close(id));
      expect(localStorage.length).toBe(keys);
    });
  });

  describe('that are ready-made', () => {
    const [scalping] = READY_MADE;

    it('replace neither the one in use nor the user’s own of their name', () => {
      const own = openWindow().edit(close('book'));
      own.use((layouts) => layouts.saveAs('Scalping')).edit(close('ladder'));
      own.use((layouts) => layouts.openReadyMade(scalping)).edit(close('trades'));
      expect(own.layouts.name()).toBe('Scalping 2');
      expect(own.use((layouts) => layouts.open('Scalping')).lacks()).toEqual(['book', 'ladder']);
      expect(own.use((layouts) => layouts.open('Default')).lacks()).toEqual(['book']);
    });

    for (const { name, wide, compact } of [DEFAULT_LAYOUT, ...READY_MADE]) {
      it(`fit ${name} to the screen with the same panels, until it is rearranged`, () => {
        const tabsOf = (root) => groupsOf(root).flatMap(({ tabs }) => tabs);
        expect(tabsOf(compact)).toEqual(jasmine.arrayWithExactContents(tabsOf(wide)));
        expect(fitTo('compact', bringToFront(wide, 'history'))).toEqual(bringToFront(compact, 'history'));
        const resized = stretch(wide, 'chart', 'row', 1.1);
        expect(fitTo('compact', resized)).toBe(resized);
      });
    }
  });

  it('keeps a change on screen, and says so, when storage is full', () => {
    const layouts = visit();
    spyOn(Storage.prototype, 'setItem').and.throwError(new DOMException('Full', 'QuotaExceededError'));
    layouts.edit((layout) => withoutPanel(layout, 'book'));
    expect(bookOf(layouts)).toBeUndefined();
    expect(layouts.problem()).toContain('storage is full');
  });
});
