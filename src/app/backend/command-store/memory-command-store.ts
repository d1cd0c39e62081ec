import { defer, of, type Observable } from 'rxjs';
import type { CommandStore, SavedCommand, Stage } from './command-store';

/** A store for a backend that itself ends with the page. It answers synchronously. */
export class MemoryCommandStore implements CommandStore {
  private readonly saved = new Map<string, SavedCommand>();

  load(accountId: string): Observable<readonly SavedCommand[]> {
    return defer(() =>
      of(
        [...this.saved.values()].filter(
          (saved) => saved.accountId === accountId && saved.stage !== 'withdrawn',
        ),
      ),
    );
  }

  add(saved: SavedCommand): Observable<unknown> {
    return defer(() => of(this.saved.set(saved.command.id, saved)));
  }

  advance(id: string, stage: Exclude<Stage, 'unsent'>): Observable<Stage | undefined> {
    return defer(() => {
      const found = this.saved.get(id);
      if (found?.stage === 'unsent') this.saved.set(id, { ...found, stage });
      return of(found?.stage);
    });
  }

  remove(id: string): Observable<unknown> {
    return defer(() => of(this.saved.delete(id)));
  }
}
