import { inject, Injectable, signal, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { map, type Observable, of, Subject, switchAll, switchMap, tap } from 'rxjs';
import type { Replay } from '../../backend/worker-link/replay';
import { loadReplay, type Loading } from './load-replay';
import { loadSample } from './load-sample';

/** Opens the user's files. The page stays as it is until one has loaded, so a bad file costs nothing. */
@Injectable({ providedIn: 'root' })
export class Recordings {
  private readonly router = inject(Router);
  private readonly choices = new Subject<Observable<Loading | undefined>>();
  private readonly opened = signal<Replay | undefined>(undefined);
  private guard: (() => Observable<boolean>) | undefined;

  readonly current: Signal<Replay | undefined> = this.opened.asReadonly();

  /** The files being read, or why they could not be. */
  readonly loading: Signal<Exclude<Loading, { phase: 'loaded' }> | undefined> = toSignal(
    this.choices.pipe(
      switchAll(),
      tap((loading) => {
        if (loading?.phase === 'loaded') this.show(loading.replay);
      }),
      map((loading) => (loading?.phase === 'loaded' ? undefined : loading)),
    ),
  );

  /** One recording, or a Tardis book file with its trades. It replaces any that is still loading. */
  open(files: readonly File[]): void {
    if (files.length > 0) this.choose(loadReplay(files));
  }

  /** A few simulated minutes, for someone who has no recording. */
  openSample(): void {
    this.choose(loadSample());
  }

  /** Stops loading, or clears a failure. */
  dismiss(): void {
    this.choices.next(of(undefined));
  }

  /** Lets the open replay ask before it is closed. Returns a function that withdraws the question. */
  guardWith(guard: () => Observable<boolean>): () => void {
    this.guard = guard;
    return () => {
      if (this.guard === guard) this.guard = undefined;
    };
  }

  /** Emits once: whether the open replay, if there is one, may be closed. */
  mayClose(): Observable<boolean> {
    return this.guard?.() ?? of(true);
  }

  /** Ends the open replay, which frees its memory. */
  close(): void {
    this.opened()?.link.close();
    this.opened.set(undefined);
  }

  private choose(loading: Observable<Loading>): void {
    this.choices.next(this.mayClose().pipe(switchMap((agreed) => (agreed ? loading : of(undefined)))));
  }

  private show(replay: Replay): void {
    this.close();
    this.opened.set(replay);
    void this.router.navigate(['/replay', replay.summary.markets[0]?.id]);
  }
}
