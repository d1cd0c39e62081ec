import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import '../../testing/spec-hooks';
import { DeskLink } from './desk-link';

describe('The desk’s link', () => {
  it('answers a panel’s window only once it knows its market', () => {
    TestBed.configureTestingModule({ providers: [provideRouter([])] });
    const post = spyOn(window, 'postMessage');
    const call = () =>
      dispatchEvent(
        new MessageEvent('message', { origin, source: window, data: { tickbook: { type: 'here' } } }),
      );
    const link = TestBed.createComponent(DeskLink);
    call();
    link.componentRef.setInput('marketId', 'sim:ETH-USD');
    link.detectChanges();
    expect(post).not.toHaveBeenCalled();
    call();
    expect(post.calls.allArgs()).toEqual([[{ tickbook: { type: 'market', id: 'sim:ETH-USD' } }, origin]]);
  });
});
