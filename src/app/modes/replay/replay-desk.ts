import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { COMMAND_STORE } from '../../backend/command-store/command-store-token';
import { MemoryCommandStore } from '../../backend/command-store/memory-command-store';
import { CLOCK } from '../../backend/transport/clock';
import { provideWorkerBackend } from '../../backend/worker-link/provide-worker-backend';
import { REPLAY, REPLAY_PAUSED } from '../../backend/worker-link/replay';
import { WORKER_LINK } from '../../backend/worker-link/worker-link';
import { PLAYER_KEYS } from '../../shell/hotkeys/player-keys';
import { Recordings } from '../../shell/recordings/recordings';
import { Shell } from '../../shell/shell';
import { MainNotices } from '../../state/notices/main-notices';
import { Notices } from '../../state/notices/notices';
import { provideDesk } from '../../state/provide-desk';
import { AccountGuard } from './account-guard';
import { Playback } from './playback';
import { ReplayBar } from './replay-bar';
import { ReplayControls } from './replay-controls';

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
    AccountGuard,
    ReplayControls,
    { provide: PLAYER_KEYS, useExisting: ReplayControls },
    { provide: REPLAY, useFactory: () => inject(Recordings).current() },
    { provide: WORKER_LINK, useFactory: () => inject(REPLAY).link },
    { provide: REPLAY_PAUSED, useFactory: () => inject(Playback).paused },
    { provide: CLOCK, useExisting: Playback },
    { provide: COMMAND_STORE, useFactory: () => new MemoryCommandStore() },
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReplayDesk {
  readonly marketId = input.required<string>();

  constructor() {
    inject(Playback).control({ op: 'play' });

    const notices = inject(Notices);
    inject(MainNotices)
      .posts.pipe(takeUntilDestroyed())
      .subscribe(({ tone, text }) => notices.show({ tone, text: `Main account: ${text}` }));
  }
}
