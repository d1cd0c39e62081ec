import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BehaviorSubject, map, of } from 'rxjs';
import { Book } from '../../../domain/book';
import { API } from '../../backend/transport/api';
import { BookFeed } from '../../state/market-data/book-feed';
import { injectSuggestedStep } from './suggested-step';

describe('The suggested row step', () => {
  let candles, quotes;

  const quote = (bid, ask) => quotes.next({ bids: [[bid, '1']], asks: [[ask, '1']] });
  const pass = (ms) => jasmine.clock().tick(ms);
  const ranging = (high) =>
    [0, 1, 2].map((minute) => ({ time: minute * 60_000, open: '65000', low: '65000', close: '65000', high }));

  function open() {
    const market = signal({ id: 'm', tickSize: '0.01' });
    const step = TestBed.runInInjectionContext(() => injectSuggestedStep(market, () => true));
    TestBed.tick();
    return step;
  }

  beforeEach(() => {
    [candles, quotes] = [[], new BehaviorSubject(undefined)];
    const book = new Book();
    const watch = (_, project) =>
      quotes.pipe(
        map((levels) => {
          book.load(levels);
          return { status: 'live', view: project(book) };
        }),
      );
    TestBed.configureTestingModule({
      providers: [
        { provide: API, useValue: { candles: () => of({ candles }) } },
        { provide: BookFeed, useValue: { watch } },
      ],
    });
    jasmine.clock().install();
  });
  afterEach(() => {
    TestBed.resetTestingModule();
    jasmine.clock().uninstall();
  });

  it('gives up a guess for a better book, at once after a reload, and then for a measurement', () => {
    quote('1', '65000');
    const step = open();
    quote('64990', '65000');
    expect([step(), open()()]).toEqual(['5000', '10']);
    pass(5000);
    expect(step()).toBe('10');
    candles = ranging('65003');
    quote('65000', '65000.01');
    pass(55_000);
    expect(step()).toBe('0.5');
  });

  it('never gives up a measurement for a guess', () => {
    candles = ranging('65003');
    quote('65000', '65000.01');
    const step = open();
    candles = [];
    pass(60_000);
    expect(step()).toBe('0.5');
  });
});
