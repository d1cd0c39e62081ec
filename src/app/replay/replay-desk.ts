import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { provideDesk } from '../provide-desk';
import { Shell } from '../shell/shell';
import { COMMAND_STORE } from '../trading/command-store-token';
import { MemoryCommandStore } from '../trading/memory-command-store';
import { CLOCK } from '../transport/clock';
import { provideWorkerBackend } from '../worker-backend/provide-worker-backend';
import { WORKER_LINK } from '../worker-backend/worker-link';
import { Playback } from './playback';
import { Recordings } from './recordings';
import { REPLAY } from './replay';
import { ReplayBar } from './replay-bar';

/**
 * The ordinary desk, with the open recording's worker for a server. The providers are here and not on the
 * route because a route's injector is never destroyed, and these must end with their recording.
 */
@Component({
  selector: 'tb-replay-desk',
  imports: [ReplayBar, Shell],
  template: '<tb-shell [marketId]="marketId()"><tb-replay-bar [marketId]="marketId()" /></tb-shell>',
  providers: [
    provideDesk(),
    provideWorkerBackend(),
    Playback,
    { provide: REPLAY, useFactory: () => inject(Recordings).current() },
    { provide: WORKER_LINK, useFactory: () => inject(REPLAY).link },
    { provide: CLOCK, useExisting: Playback },
    { provide: COMMAND_STORE, useFactory: () => new MemoryCommandStore() },
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReplayDesk {
  readonly marketId = input.required<string>();

  constructor() {
    inject(Playback).control({ op: 'play' });
  }
}
