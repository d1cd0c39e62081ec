import { DOCUMENT, inject, provideEnvironmentInitializer, type EnvironmentProviders } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import {
  catchError,
  EMPTY,
  exhaustMap,
  filter,
  fromEvent,
  map,
  merge,
  throttleTime,
  timeout,
  type Observable,
} from 'rxjs';
import { fromFetch } from 'rxjs/fetch';
import type { BrowserEvent, BrowserReport } from '../../../protocol/telemetry';
import { apiUrl } from '../../backend/transport/api-url';
import { CLOCK } from '../../backend/transport/clock';
import { Connection } from '../../backend/transport/connection';
import { batch } from '../../shared/rx/batch';
import { Trading } from '../trading/trading';
import { describeError } from './describe-error';
import { PageErrors } from './page-errors';

/** The most events, and the longest duration, that the server takes in a report. */
const MAX_EVENTS = 50;
const MAX_MS = 86_400_000;

const REPORT_WAIT_MS = 30_000;
const REPORT_TIMEOUT_MS = 5000;
/** At most one lag sample and one error are noted in this time. */
const SAMPLE_MS = 1000;

/** Reports how the desk is doing to its own server. Provide it beside the server's backend only. */
export function provideTelemetry(): EnvironmentProviders {
  return provideEnvironmentInitializer(() => {
    const page = inject(DOCUMENT);
    const connection = inject(Connection);
    const url = apiUrl(page.baseURI, '/reports');
    // A phone may discard a hidden page without any further event.
    const leavings = merge(
      fromEvent(page, 'visibilitychange').pipe(filter(() => page.hidden)),
      fromEvent(window, 'pagehide'),
    );
    injectEvents()
      .pipe(
        batch({ count: MAX_EVENTS, waitMs: REPORT_WAIT_MS, flushes: leavings }),
        // Reports must never compete with orders: none in an outage, and one at a time.
        filter(() => connection.state().phase === 'live'),
        exhaustMap((events) => send(url, { events })),
        takeUntilDestroyed(),
      )
      .subscribe();
  });
}

function injectEvents(): Observable<BrowserEvent> {
  const connection = inject(Connection);
  const clock = inject(CLOCK);
  const router = inject(Router);
  const since = (time: number): number => Math.min(MAX_MS, Math.max(0, Math.round(clock.now() - time)));

  const lags = connection.messages.pipe(
    filter((message) => 'seq' in message),
    filter(({ type }) => type === 'update'),
    throttleTime(SAMPLE_MS),
    map(({ time }): BrowserEvent => ({ kind: 'lag', ms: since(time) })),
  );
  const commands = inject(Trading).events.pipe(
    filter((event) => event.kind === 'accepted' || event.kind === 'refused'),
    filter(({ kind, command }) => kind === 'accepted' || command.attempts > 0),
    map(({ command }): BrowserEvent => ({
      kind: 'command',
      commandId: command.id,
      ms: since(command.createdAt),
    })),
  );
  const errors = inject(PageErrors).errors.pipe(
    // These providers outlive a move to a replay, whose file is no business of the server's.
    filter(() => !router.url.startsWith('/replay')),
    throttleTime(SAMPLE_MS),
    map((error): BrowserEvent => ({ kind: 'error', message: describeError(error) })),
  );
  return merge(lags, commands, errors, connection.repairs.pipe(map((kind): BrowserEvent => ({ kind }))));
}

function send(url: URL, report: BrowserReport): Observable<unknown> {
  return fromFetch(url.href, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(report),
    keepalive: true,
    referrerPolicy: 'origin',
    selector: (response) => response.text(),
  }).pipe(
    timeout(REPORT_TIMEOUT_MS),
    // A failure that surfaced would be an error to report, and so on without end.
    catchError(() => EMPTY),
  );
}
