import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { map, take } from 'rxjs';
import { render, textOf } from '../../testing/render';
import { RENDERED_FRAMES } from './rendered-frames';

@Component({ template: '{{ word() }}' })
class FirstFrame {
  readonly word = toSignal(
    inject(RENDERED_FRAMES).pipe(
      take(1),
      map(() => 'painted'),
    ),
  );
}

describe('RENDERED_FRAMES', () => {
  it('has a signal that was set in a frame on the page before that frame ends', async () => {
    const { element } = render(FirstFrame);
    // The callbacks of one frame run in order, so this one is after the component's and before the paint.
    const shown = await new Promise((done) => requestAnimationFrame(() => done(textOf(element))));
    expect(shown).toBe('painted');
  });
});
