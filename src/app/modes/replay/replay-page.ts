import { ChangeDetectionStrategy, Component, DestroyRef, inject, input } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { RouterLink } from '@angular/router';
import { filter } from 'rxjs';
import { Placeholder } from '../../shared/widgets/placeholder';
import { OpenRecordingButton } from '../../shell/recordings/open-recording-button';
import { Recordings } from '../../shell/recordings/recordings';
import { send, windowMessages } from '../../shell/workspace/window-messages';
import { ReplayDesk } from './replay-desk';

/** The open recording's desk. Leaving the page closes the recording. */
@Component({
  selector: 'tb-replay-page',
  imports: [OpenRecordingButton, Placeholder, ReplayDesk, RouterLink],
  template: `
    <!-- A list of one, so that another recording gets a new desk. -->
    @for (replay of current() ? [current()] : []; track replay?.link) {
      <tb-replay-desk [marketId]="marketId()" />
    } @empty {
      <main>
        <img src="favicon.svg" alt="" width="40" height="40" />
        <tb-placeholder heading="Open the recording again">
          <p>
            A recording plays in this browser and is never uploaded, so it does not outlast a reload. Drop the
            file anywhere on this page, or pick it.
          </p>
        </tb-placeholder>
        <div>
          <tb-open-recording-button />
          <a class="button" routerLink="/">Back to markets</a>
        </div>
      </main>
    }
  `,
  styles: `
    main {
      display: grid;
      place-content: center;
      justify-items: center;
      height: 100dvh;
    }
    tb-placeholder {
      max-width: 460px;
      font-size: var(--text-large);
    }
    div {
      display: flex;
      gap: 8px;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReplayPage {
  /** From the route. */
  readonly marketId = input.required<string>();

  private readonly recordings = inject(Recordings);
  protected readonly current = this.recordings.current;

  constructor() {
    inject(DestroyRef).onDestroy(() => this.recordings.close());
    windowMessages()
      .pipe(
        filter(({ message }) => message.type === 'join' || message.type === 'here'),
        takeUntilDestroyed(),
      )
      .subscribe(({ from }) => send(from, { type: 'replay' }));
  }
}
