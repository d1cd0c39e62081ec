import { computed, inject, signal, type Signal } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import {
  catchError,
  distinctUntilChanged,
  EMPTY,
  exhaustMap,
  filter,
  interval,
  map,
  type Observable,
  of,
  startWith,
  switchMap,
  takeWhile,
  tap,
  throttle,
  timeout,
  timer,
} from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { API } from '../../backend/transport/api';
import { storedSignal } from '../../shared/settings/stored-signal';
import { BookFeed } from '../../state/market-data/book-feed';
import { autoStep, stepNeed, type StepNeed } from './auto-step';
import { parseStepChoices, stepFor, type StepChoice, withChoice } from './row-steps';

const MINUTES_MEASURED = 30;
const REVIEW_MS = 60_000;
/** Without history, the book is looked at again this often. */
const GUESS_MS = 5000;
/** A ladder with no step yet has no rows, so it does not wait long for the history. */
const PATIENCE_MS = 2000;

/**
 * The row step that suits a market's recent movement, reviewed every minute while it is `wanted`. A measured
 * step is kept over a reload; one guessed from the book is not, and never replaces a measured one. Undefined
 * until the market has been looked at.
 */
export function injectSuggestedStep(
  market: Signal<Market>,
  wanted: () => boolean,
): Signal<string | undefined> {
  const [api, books] = [inject(API), inject(BookFeed)];
  const kept = storedSignal<readonly StepChoice[]>('autoRowSteps', { fallback: [], parse: parseStepChoices });
  const guessed = signal<readonly StepChoice[]>([]);
  const stepOn = (on: Market): string | undefined => stepFor(kept(), on) ?? stepFor(guessed(), on);

  const needs = ({ id }: Market): Observable<StepNeed | undefined> =>
    interval(REVIEW_MS).pipe(
      startWith(0),
      exhaustMap(() =>
        api.candles(id, { interval: '1m', limit: MINUTES_MEASURED }).pipe(
          timeout(PATIENCE_MS),
          // The chart says when history is missing. Here the book alone will do until the next review.
          catchError(() => of({ candles: [] })),
        ),
      ),
      switchMap(({ candles }) =>
        books
          .watch(id, (book) => stepNeed(book, candles))
          .pipe(
            filter(({ status }) => status !== 'syncing'),
            map(({ view }) => view),
            takeWhile((need) => !need?.isMeasured, true),
            throttle((need) => timer(need ? GUESS_MS : 0), { trailing: true }),
          ),
      ),
    );
  const keep = (need: StepNeed, on: Market): void => {
    const steps = need.isMeasured ? kept : guessed;
    const step = autoStep(need, on.tickSize, stepOn(on));
    if (step !== stepFor(steps(), on)) steps.update((before) => withChoice(before, on.id, step));
  };

  const lookedAt = toSignal(
    toObservable(computed(() => (wanted() ? market() : undefined))).pipe(
      distinctUntilChanged((a, b) => a?.id === b?.id),
      switchMap((on) =>
        on
          ? needs(on).pipe(
              tap((need) => need && keep(need, on)),
              map(() => on.id),
            )
          : EMPTY,
      ),
    ),
  );
  return computed(() => stepOn(market()) ?? (lookedAt() === market().id ? market().tickSize : undefined));
}
