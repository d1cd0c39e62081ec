import { ErrorHandler, Injectable } from '@angular/core';
import { Subject, type Observable } from 'rxjs';

/** Logs each unhandled error as Angular does, and lets telemetry hear of it. */
@Injectable({ providedIn: 'root' })
export class PageErrors extends ErrorHandler {
  private readonly handled = new Subject<unknown>();

  readonly errors: Observable<unknown> = this.handled.asObservable();

  override handleError(error: unknown): void {
    super.handleError(error);
    this.handled.next(error);
  }
}
