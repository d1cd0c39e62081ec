import { inject, Injectable, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { filter, map, merge, Subject } from 'rxjs';
import { PageErrors } from '../../state/telemetry/page-errors';

/** A failed `import()` in the words of Chromium and Firefox, then Safari, then Angular's `@defer`. */
const FAILED_IMPORT = /dynamically imported module|Importing a module script failed|^NG0750/;

function isFailedImport(error: unknown): boolean {
  return error instanceof Error && FAILED_IMPORT.test(error.message);
}

/** Notices when a part of the app cannot be fetched, as after an upgrade. Only a reload brings it back. */
@Injectable({ providedIn: 'root' })
export class MissingCode {
  private readonly caught = new Subject<unknown>();

  readonly noticed: Signal<boolean> = toSignal(
    merge(this.caught, inject(PageErrors).errors).pipe(
      filter(isFailedImport),
      map(() => true),
    ),
    { initialValue: false },
  );

  /** For an import whose failure the caller shows itself, so that it never becomes a page error. */
  watch<T>(loading: Promise<T>): Promise<T> {
    loading.catch((error: unknown) => this.caught.next(error));
    return loading;
  }
}
