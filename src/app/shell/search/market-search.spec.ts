import { TestBed } from '@angular/core/testing';
import { fireEvent } from '@testing-library/dom';
import { cold, hot } from 'jasmine-marbles';
import { of, Subject, tap, throwError } from 'rxjs';
import { setUpDesk } from '../../testing/fake-backend';
import { inVirtualTime, onScreen } from '../../testing/marbles';
import { eventually, render, textOf } from '../../testing/render';
import { MarketSearch } from './market-search';

function market(id) {
  const [venue, symbol] = id.split(':');
  const [base, quote] = symbol.split('-');
  return { id, symbol, base, quote, kind: venue === 'sim' ? 'sim' : 'live', tickSize: '0.01', lotSize: '1' };
}

const LISTED = ['sim:BTC-USD', 'sim:ETH-USD', 'sim:SOL-USD'];
const found = (...ids) => ({ markets: ids.map(market), unavailable: [] });

function show({ listed = LISTED, searchMarkets = () => of(found()) } = {}) {
  setUpDesk({ api: { markets: () => of(listed.map(market)), searchMarkets } });
  const search = render(MarketSearch);
  const box = search.getByRole('combobox', { name: 'Search markets' });
  const chosen = [];
  search.fixture.componentInstance.chosen.subscribe(({ id }) => chosen.push(id));
  const texts = (selector) => (TestBed.tick(), Array.from(search.element.querySelectorAll(selector), textOf));
  return {
    ...search,
    box,
    chosen,
    symbols: () => texts('[role=option] .symbol'),
    notes: () => texts('p'),
    active() {
      const symbols = texts('[aria-selected=true] .symbol');
      expect(texts(`#${box.getAttribute('aria-activedescendant')} .symbol`)).toEqual(symbols);
      return symbols.join();
    },
    async press(keys) {
      TestBed.tick();
      await search.user.keyboard(keys);
    },
  };
}

describe('The market search', () => {
  it('leaves Enter to an input method that is composing a word', async () => {
    const search = show({ listed: ['sim:BTC-USD', 'binance:币安人生-USDT'] });
    await search.user.type(search.box, '人生');
    await eventually(search.symbols, ['币安人生-USDT']);
    fireEvent.keyDown(search.box, { key: 'Enter', isComposing: true });
    expect(search.chosen).toEqual([]);
    await search.press('{Enter}');
    expect(search.chosen).toEqual(['binance:币安人生-USDT']);
  });

  it('says why a listing that matches is left out', async () => {
    const leftOut = [{ venue: 'binance', reason: 'The listing "ODD" is left out.' }];
    const search = show({ searchMarkets: () => of({ ...found(), leftOut }) });
    await search.user.type(search.box, 'odd');
    await eventually(search.notes, jasmine.arrayContaining(['Binance: The listing "ODD" is left out.']));
  });

  it('lists every market on focus, narrows as one types, and chooses on Enter', async () => {
    const search = show();
    await search.user.click(search.box);
    expect(search.symbols()).toEqual(['BTC-USD', 'ETH-USD', 'SOL-USD']);
    await search.press('eth');
    expect(search.symbols()).toEqual(['ETH-USD']);
    await search.press('{Enter}');
    expect(search.chosen).toEqual(['sim:ETH-USD']);
    expect([search.symbols(), search.box.value, search.box.ariaExpanded]).toEqual([[], '', 'false']);
  });

  it('opens on the popular markets of each venue, which the arrows run through', async () => {
    const popular = found('kraken:BTC-USD', 'binanceus:BTC-USDT', 'kraken:ETH-USD');
    const search = show({ listed: ['sim:SOL-USD'], searchMarkets: () => of(popular) });
    const groups = () =>
      search
        .getAllByRole('group')
        .map((group) => [group.ariaLabel, ...Array.from(group.querySelectorAll('.symbol'), textOf)]);
    await search.user.click(search.box);
    await eventually(groups, [
      ['Simulated', 'SOL-USD'],
      ['Kraken', 'BTC-USD', 'ETH-USD'],
      ['Binance.US', 'BTC-USDT'],
    ]);
    await search.press('{ArrowDown}');
    await search.press('{ArrowDown}');
    expect(search.active()).toBe('ETH-USD');
    await search.press('{Enter}');
    expect(search.chosen).toEqual(['kraken:ETH-USD']);
  });

  it('says that the venues are off when that is why it finds nothing', async () => {
    const venues = ['kraken', 'binance'].map((venue) => ({ venue, state: 'off', reason: 'It is offline.' }));
    const search = show({ searchMarkets: () => of({ ...found(), unavailable: venues, venues }) });
    await search.user.type(search.box, 'kraken bitcoin');
    await search.findByText('No market found');
    expect(search.notes()).toEqual(['Live venues are off. It is offline.']);
  });

  it('moves by the arrows, which wrap around, and starts again when the text changes', async () => {
    const search = show();
    await search.user.click(search.box);
    const visited = [search.active()];
    for (const keys of ['{ArrowUp}', '{ArrowDown}', '{ArrowDown}', 'usd', '{ArrowDown}']) {
      await search.press(keys);
      visited.push(search.active());
    }
    expect(visited).toEqual(['BTC-USD', 'SOL-USD', 'BTC-USD', 'ETH-USD', 'BTC-USD', 'ETH-USD']);
    await search.press('{Enter}');
    expect(search.chosen).toEqual(['sim:ETH-USD']);
  });

  it('leaves Home and End to the caret', async () => {
    const search = show();
    await search.user.type(search.box, 'usd');
    await search.press('{ArrowDown}{Home}');
    expect([search.box.selectionStart, search.active()]).toEqual([0, 'ETH-USD']);
    await search.press('{End}');
    expect([search.box.selectionStart, search.active()]).toEqual([3, 'ETH-USD']);
  });

  it('moves on from the option under the pointer, and chooses one that is clicked', async () => {
    const search = show();
    await search.user.click(search.box);
    await search.user.hover(await search.findByText('ETH-USD'));
    await search.press('{ArrowDown}');
    expect(search.active()).toBe('SOL-USD');
    await search.user.click(search.getByText('BTC-USD'));
    expect(search.chosen).toEqual(['sim:BTC-USD']);
  });

  it('shows fifty markets at most, and scrolls the active one into view', async () => {
    const search = show({ listed: Array.from({ length: 51 }, (_, index) => `sim:C${index}-USD`) });
    await search.user.click(search.box);
    await eventually(search.notes, ['There are more. Keep typing to narrow the list.']);
    const last = search.getByText('C49-USD');
    const isInView = () => {
      const { x, y } = last.getBoundingClientRect();
      return document.elementFromPoint(x + 2, y + 2) === last;
    };
    expect(isInView()).toBeFalse();
    await search.press('{ArrowUp}');
    expect([search.active(), isInView()]).toEqual(['C49-USD', true]);
  });

  it('closes on Escape, and chooses nothing', async () => {
    const search = show();
    await search.user.type(search.box, 'eth');
    await search.press('{Escape}');
    expect([search.symbols(), search.box.value, search.chosen]).toEqual([[], '', []]);
    expect(document.activeElement).not.toBe(search.box);
  });

  it('says that it found nothing, in plain text', async () => {
    const search = show();
    await search.user.type(search.box, '<b>gold</b>');
    await search.findByText('Nothing matches “<b>gold</b>”.');
    await search.press('{ArrowDown}{Enter}');
    expect(search.chosen).toEqual([]);
  });

  it('explains a venue’s refusal, beside the markets that it has', async () => {
    const reason = 'Binance does not serve this region.';
    const search = show({
      searchMarkets: () => of({ markets: [], unavailable: [{ venue: 'binance', reason }] }),
    });
    await search.user.type(search.box, 'btc');
    await eventually(search.notes, [reason]);
    expect(search.symbols()).toEqual(['BTC-USD']);
  });

  it('keeps the active option when the venues’ markets arrive', async () => {
    const answer = new Subject();
    const search = show({ searchMarkets: () => answer });
    await search.user.type(search.box, 'usd');
    await search.press('{ArrowUp}');
    await eventually(() => answer.observed, true);
    answer.next(found('kraken:ADA-USD'));
    expect(search.active()).toBe('SOL-USD');
    await search.press('{ArrowDown}');
    expect(search.active()).toBe('ADA-USD');
  });

  describe('over time', () => {
    /** Types each text at its time, and gives what the list shows. */
    function typing(diagram, texts, searchMarkets, lastMs) {
      const search = show({ searchMarkets });
      hot(diagram, texts).subscribe((text) =>
        text === 'Enter'
          ? fireEvent.keyDown(search.box, { key: text })
          : fireEvent.input(search.box, { target: { value: text } }),
      );
      const screen = onScreen(() => [...search.symbols(), ...search.notes()].join(), lastMs);
      return { screen, chosen: search.chosen };
    }

    it('shows known markets at once, and asks the server once the typing pauses', () => {
      const asked = [];
      const server = (text) =>
        cold('10ms (a|)', { a: found('kraken:BTC-EUR') }).pipe(tap({ subscribe: () => asked.push(text) }));
      inVirtualTime(() => {
        const { screen } = typing('-a 98ms b', { a: 'b', b: 'bt' }, server, 365);
        expect(screen).toBeObservable(
          cold('ea 358ms b 5ms |', { e: '', a: 'BTC-USD,Searching…', b: 'BTC-USD,BTC-EUR' }),
        );
      });
      expect(asked).toEqual(['bt']);
    });

    it('drops the answer to an older text', () => {
      const server = (text) => cold('20ms (a|)', { a: found(`kraken:${text}-EUR`) });
      inVirtualTime(() => {
        const { screen } = typing('a 259ms b', { a: 'ADA', b: 'XRP' }, server, 535);
        expect(screen).toBeObservable(cold('a 529ms b 5ms |', { a: 'Searching…', b: 'XRP-EUR' }));
      });
    });

    it('waits, on an early Enter, for the answer to what was typed', () => {
      let chosen;
      inVirtualTime(() => {
        const server = () => cold('-(a|)', { a: found('kraken:ADA-EUR') });
        const search = typing('a-(bc)', { a: '', b: 'ada', c: 'Enter' }, server, 255);
        chosen = search.chosen;
        expect(search.screen).toBeObservable(
          cold('a-b 250ms c 2ms |', { a: 'BTC-USD,ETH-USD,SOL-USD,Searching…', b: 'Searching…', c: '' }),
        );
      });
      expect(chosen).toEqual(['kraken:ADA-EUR']);
    });

    it('says when the server did not answer', () => {
      inVirtualTime(() => {
        const { screen } = typing('a', { a: 'btc' }, () => throwError(() => new TypeError('Failed')), 255);
        expect(screen).toBeObservable(
          cold('a 249ms b 5ms |', {
            a: 'BTC-USD,Searching…',
            b: 'BTC-USD,The venues were not searched. The server did not answer.',
          }),
        );
      });
    });
  });
});
