import { TestBed } from '@angular/core/testing';
import { bookColumns } from './book-columns';
import { bookView } from './book-view';
import { LevelTable } from './level-table';

const viewOf = (price) => bookView({ bids: [[price, '1']], asks: [] }, { tickSize: '1', lotSize: '1' });

describe('LevelTable, while its text lags', () => {
  let drawn, button, picked;

  beforeEach(() => {
    drawn = viewOf('101');
    picked = [];
    const fixture = TestBed.createComponent(LevelTable);
    const columns = bookColumns(300, {
      digits: { price: 3, size: 1, total: 1 },
      pricePlaces: 0,
      sizePlaces: 0,
    });
    const inputs = {
      side: 'buy',
      columns,
      readCanvas: () => drawn,
      text: viewOf('100'),
      ownSizes: new Map(),
    };
    for (const [name, value] of Object.entries(inputs)) fixture.componentRef.setInput(name, value);
    fixture.componentInstance.picked.subscribe((price) => picked.push(price));
    TestBed.tick();
    button = fixture.nativeElement.querySelector('button');
  });

  it('gives a pointer the price that was drawn when it went down', () => {
    button.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
    drawn = viewOf('102');
    button.dispatchEvent(new MouseEvent('click', { bubbles: true, detail: 1 }));
    expect(picked).toEqual(['101']);
  });

  it('gives a key the price that the button states', () => {
    button.click();
    expect(picked).toEqual(['100']);
  });
});
