import { Observable } from 'rxjs';
import type { CommandStore, SavedCommand, Stage } from '../../src/app/backend/command-store/command-store';
import { MemoryCommandStore } from '../../src/app/backend/command-store/memory-command-store';
import type { World } from './world';

const TRANSACTION_MS = 4;

/** Stands in for IndexedDB: a change takes time, and one that a reload interrupts may or may not be kept. */
export class SlowStore implements CommandStore {
  readonly saved = new Set<string>();
  readonly withdrawn = new Set<string>();
  private readonly records = new MemoryCommandStore();

  constructor(private readonly world: World) {}

  load(accountId: string) {
    return this.transaction(this.records.load(accountId));
  }

  add(saved: SavedCommand) {
    return this.transaction(this.records.add(saved), () => this.saved.add(saved.command.id));
  }

  advance(id: string, stage: Exclude<Stage, 'unsent'>) {
    return this.transaction(this.records.advance(id, stage), (found) => {
      if (found === 'unsent' && stage === 'withdrawn') this.withdrawn.add(id);
    });
  }

  remove(id: string) {
    return this.transaction(this.records.remove(id));
  }

  private transaction<Result>(work: Observable<Result>, note?: (result: Result) => void): Observable<Result> {
    return new Observable((subscriber) => {
      this.world.after(TRANSACTION_MS, () => {
        if (subscriber.closed && this.world.strikes('browser writes lost to a reload', 0.3)) return;
        work.subscribe((result) => {
          note?.(result);
          subscriber.next(result);
          subscriber.complete();
        });
      });
    });
  }
}
