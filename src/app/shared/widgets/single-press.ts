import { Directive, output } from '@angular/core';

/** For a button that trades: a double click, or a held Enter, is one press. */
@Directive({
  selector: 'button[tbPress]',
  host: { '(click)': 'click($event)', '(keydown)': 'keydown($event)' },
})
export class SinglePress {
  readonly tbPress = output();

  protected click({ detail }: MouseEvent): void {
    if (detail <= 1) this.tbPress.emit();
  }

  protected keydown(event: KeyboardEvent): void {
    if (event.repeat && event.key === 'Enter') event.preventDefault();
  }
}
