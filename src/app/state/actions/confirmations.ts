import { Injectable, signal, type Signal, untracked } from '@angular/core';
import { Observable } from 'rxjs';

export interface Question {
  readonly heading: string;
  /** Exactly what will be done. */
  readonly action: string;
  readonly reasons: readonly string[];
  readonly confirmLabel: string;
}

export interface OpenQuestion extends Question {
  readonly confirm: () => void;
  readonly decline: () => void;
}

/** The one question that the user is being asked, if any. */
@Injectable()
export class Confirmations {
  private readonly open = signal<OpenQuestion | undefined>(undefined);

  readonly current: Signal<OpenQuestion | undefined> = this.open.asReadonly();

  /**
   * Emits once if the user agrees, and completes either way. A second question is declined at once, so that
   * the words never change between being read and being agreed to.
   */
  ask(question: Question): Observable<void> {
    return new Observable<void>((subscriber) => {
      const decline = (): void => subscriber.complete();
      if (untracked(this.open)) {
        decline();
        return undefined;
      }
      const confirm = (): void => {
        subscriber.next();
        subscriber.complete();
      };
      this.open.set({ ...question, confirm, decline });
      return () => this.open.set(undefined);
    });
  }
}
