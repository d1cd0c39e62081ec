import { Directive, signal } from '@angular/core';

/**
 * Knows whether the mouse has come to a row's buttons and not yet pressed one. Rows should keep their places
 * meanwhile, or the press would land on another's.
 */
@Directive({
  selector: '[tbAiming]',
  host: {
    '(pointermove)': 'follow($event)',
    '(pointerleave)': 'aiming.set(false)',
    '(click)': 'aiming.set(false)',
  },
})
export class Aiming {
  protected readonly aiming = signal(false);

  readonly isAiming = this.aiming.asReadonly();

  protected follow({ target, pointerType }: PointerEvent): void {
    const cell = target instanceof Element ? target.closest('td') : null;
    this.aiming.set(pointerType !== 'touch' && cell?.matches(':last-child, :has(button)') === true);
  }
}
