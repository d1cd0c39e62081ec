import { Injectable, signal } from '@angular/core';
import { animationFrames, concatMap, first, type Observable, race, skip, tap, timer } from 'rxjs';
import { idle } from '../../shared/rx/idle';
import type { PanelKind } from './panel-kinds';

/** A slow book delays the rest of the desk by this much at most. */
const BOOK_PATIENCE_MS = 1500;
const IDLE_PATIENCE_MS = 2000;
/** What a trader needs to see prices, and to place and cancel. */
const ESSENTIAL_KINDS = ['book', 'ticket', 'orders', 'positions'];

/** The order in which the page's code is fetched: the book first, then what else is in view, then the rest. */
@Injectable({ providedIn: 'root' })
export class StartUp {
  private readonly stage = signal<'book' | 'desk' | 'idle'>('book');

  /** Whether the first book has been painted, or waited for long enough. */
  pastBook(): boolean {
    return this.stage() !== 'book';
  }

  /** Lets the panels in view load. A page that shows no book calls it at once. */
  passBook(): void {
    this.stage.update((stage) => (stage === 'book' ? 'desk' : stage));
  }

  allows({ kind, warm }: PanelKind, panel: 'shown' | 'hidden'): boolean {
    if (panel === 'hidden') return warm === true && this.stage() === 'idle';
    return this.pastBook() || ESSENTIAL_KINDS.includes(kind);
  }

  /** Moves through the stages for as long as it is subscribed. */
  run(bookArrived: Observable<unknown>): Observable<unknown> {
    const painted = bookArrived.pipe(
      first(),
      concatMap(() => animationFrames().pipe(skip(2))),
    );
    return race(painted, timer(BOOK_PATIENCE_MS)).pipe(
      first(),
      tap(() => this.passBook()),
      concatMap(() => idle(IDLE_PATIENCE_MS)),
      tap(() => this.stage.set('idle')),
    );
  }
}
