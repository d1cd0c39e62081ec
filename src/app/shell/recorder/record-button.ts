import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DOCUMENT,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { exhaustMap, filter, merge, Subject, type Observable } from 'rxjs';
import { asFileName } from '../../../domain/market-names';
import type { Market } from '../../../protocol/markets';
import { apiUrl } from '../../backend/transport/api-url';
import { CLOCK } from '../../backend/transport/clock';
import { Connection } from '../../backend/transport/connection';
import { marketPath } from '../../backend/transport/http-api';
import { download } from '../../shared/browser/download';
import { formatNumber } from '../../shared/format/format';
import { fetchChunks } from './fetch-chunks';
import { recordStream, type RecordingState } from './record-stream';

/** Records the market on screen, and downloads the file when it is stopped or the market is left. */
@Component({
  selector: 'tb-record-button',
  template: `
    @if (available()) {
      <button
        type="button"
        class="button"
        [title]="progress() ? 'Stop and download the file' : 'Record this market to a file'"
        (click)="toggle($event)"
      >
        @if (progress(); as progress) {
          <i class="stop"></i>Stop <span>{{ progress }}</span>
        } @else {
          <i></i>Record
        }
      </button>
      @if (notice(); as text) {
        <p class="notice" role="alert">
          <span class="warning">{{ text }}</span>
          <button type="button" class="button" (click)="notice.set(undefined)">Dismiss</button>
        </p>
      }
    }
  `,
  styleUrl: './record-button.css',
  host: { '(window:beforeunload)': 'warnBeforeLeaving($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RecordButton {
  readonly market = input.required<Market>();

  private readonly document = inject(DOCUMENT);
  private readonly clock = inject(CLOCK);
  private readonly connection = inject(Connection);
  private readonly starts = new Subject<string>();
  private readonly stops = new Subject<void>();
  private readonly markets = toObservable(this.market);
  private readonly state = toSignal(this.starts.pipe(exhaustMap((id) => this.record(id))));

  /** A recording played in the page has no server to record from, and is a file already. */
  protected readonly available = computed(() => this.connection.state().transport !== 'worker');
  protected readonly progress = computed(() => {
    const state = this.state();
    return state?.phase === 'recording'
      ? `${formatElapsed(state.seconds)} · ${formatSize(state.bytes)}`
      : undefined;
  });
  protected readonly notice = linkedSignal(() => {
    const state = this.state();
    return state?.phase === 'idle' ? state.notice : undefined;
  });

  /** The second click of a pair would undo the first. */
  protected toggle(click: MouseEvent): void {
    if (click.detail > 1) return;
    if (this.progress()) this.stops.next();
    else this.starts.next(this.market().id);
  }

  protected warnBeforeLeaving(leaving: Event): void {
    if (this.progress()) leaving.preventDefault();
  }

  private record(id: string): Observable<RecordingState> {
    // With no `seconds`, the server streams for as long as its own limit allows.
    const url = apiUrl(this.document.baseURI, `${marketPath(id)}/recording`);
    const startedAt = new Date(this.clock.now()).toISOString().slice(0, 19);
    const name = asFileName(`${id}-${startedAt}Z.jsonl`);
    const stops = merge(this.stops, this.markets.pipe(filter((market) => market.id !== id)));
    return recordStream(fetchChunks(url), stops, (file) => download(this.document, name, file));
  }
}

function formatElapsed(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

function formatSize(bytes: number): string {
  return bytes < 1e6
    ? `${formatNumber(String(Math.ceil(bytes / 1000)))} kB`
    : `${formatNumber((bytes / 1e6).toFixed(1))} MB`;
}
