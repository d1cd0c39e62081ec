import { ChangeDetectionStrategy, Component, effect, inject, input } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { exhaustMap } from 'rxjs';
import { type PricePick, PricePicks } from '../../state/actions/price-picks';
import { isReachable, type Received, send, type WindowMessage, windowMessages } from './window-messages';

/** The desk's end of the link to its panels' windows. It shares its market, and clicked prices, with them. */
@Component({
  selector: 'tb-desk-link',
  template: '',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DeskLink {
  readonly marketId = input.required<string>();

  private readonly router = inject(Router);
  private readonly picks = inject(PricePicks);
  /** The window that each price came from, which must not get it back. */
  private readonly senders = new WeakMap<PricePick, Window>();
  private windows: readonly Window[] = [];

  constructor() {
    effect(() => this.tell({ type: 'market', id: this.marketId() }));
    this.picks.picked
      .pipe(takeUntilDestroyed())
      .subscribe((pick) => this.tell({ type: 'price', pick }, this.senders.get(pick)));
    // There is no answer to give until the input is set. A window that called sooner calls again.
    toObservable(this.marketId)
      .pipe(exhaustMap(windowMessages), takeUntilDestroyed())
      .subscribe((received) => this.receive(received));
  }

  private receive({ from, message }: Received): void {
    if (message.type === 'market') void this.router.navigate(['/trade', message.id]);
    else if (message.type === 'price') {
      this.senders.set(message.pick, from);
      this.picks.pick(message.pick);
    } else if (message.type === 'join' || !this.windows.includes(from)) {
      this.windows = [...this.windows.filter((other) => other !== from && isReachable(other)), from];
      send(from, { type: 'market', id: this.marketId() });
    }
  }

  private tell(message: WindowMessage, except?: Window): void {
    for (const other of this.windows) if (other !== except) send(other, message);
  }
}
