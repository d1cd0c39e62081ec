import { computed, DestroyRef, DOCUMENT, inject, Injectable, signal, type Signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { EMPTY, fromEvent, Observable, of, switchMap } from 'rxjs';
import { Recordings } from '../../shell/recordings/recordings';
import { Trading } from '../../state/trading/trading';

interface Question {
  readonly heading: string;
  /** What loses the account, as the start of a sentence. */
  readonly cause: string;
  readonly confirmLabel: string;
}

interface OpenQuestion extends Question {
  answer(agreed: boolean): void;
}

const CLOSING: Question = {
  heading: 'Close this recording?',
  cause: 'Closing it discards',
  confirmLabel: 'Discard and close',
};

/** A replay's practice account is only in memory. This asks before anything that is in it is lost. */
@Injectable()
export class AccountGuard {
  private readonly trading = inject(Trading);
  private readonly open = signal<OpenQuestion | undefined>(undefined);

  readonly question: Signal<OpenQuestion | undefined> = this.open.asReadonly();

  /** Whether there is an order, a position or a result. */
  readonly hasStake: Signal<boolean> = computed(() => {
    const { openOrders, fills, commands, account } = this.trading;
    const resetAfter = account()?.lastReset?.afterId ?? 0;
    return (
      openOrders().length > 0 ||
      fills().some(({ id }) => Number(id) > resetAfter) ||
      commands().some(({ state }) => state !== 'refused')
    );
  });

  constructor() {
    const unloads = fromEvent(inject(DOCUMENT).defaultView as Window, 'beforeunload');
    toObservable(this.hasStake)
      .pipe(
        switchMap((hasStake) => (hasStake ? unloads : EMPTY)),
        takeUntilDestroyed(),
      )
      .subscribe((unload) => unload.preventDefault());
    inject(DestroyRef).onDestroy(inject(Recordings).guardWith(() => this.mayDiscard(CLOSING)));
  }

  /** Emits once: at once if there is nothing to lose. A second question is declined while one is open. */
  mayDiscard(question: Question): Observable<boolean> {
    if (!this.hasStake()) return of(true);
    if (this.open()) return of(false);
    return new Observable((subscriber) => {
      const answer = (agreed: boolean): void => {
        subscriber.next(agreed);
        subscriber.complete();
      };
      this.open.set({ ...question, answer });
      return () => this.open.set(undefined);
    });
  }
}
