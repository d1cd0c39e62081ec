import { TestBed } from '@angular/core/testing';
import { bookView } from './book-view';
import { LevelTable } from './level-table';

const viewOf = (price) => bookView({ bids: [[price, '1']], asks: [] }, { tickSize: '1', lotSize: '1' });

describe('LevelTable, while its text lags', () => {
  let drawn, button, picked;

  beforeEach(() => {
    drawn = viewOf('101');
    picked = [];
    const fixture = TestBed.createComponent(LevelTable);
    const inputs = { side: 'buy', readCanvas: () => drawn, text: viewOf('100'), ownSizes: new Map() };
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
