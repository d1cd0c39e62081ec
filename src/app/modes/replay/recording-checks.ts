import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import type { RecordingSummary } from '../../../protocol/worker-replay';
import { REPLAY } from '../../backend/worker-link/replay';
import { formatNumber } from '../../shared/format/format';

/** What reading the file found: a verdict, which opens to the failed checks and the warnings. */
@Component({
  selector: 'tb-recording-checks',
  template: `
    @if (summary.failureCount + summary.warnings.length === 0) {
      <span class="badge" [class]="summary.checks > 0 ? 'buy' : 'muted'">{{ passed() }}</span>
    } @else {
      <details #details (keydown.escape)="details.open = false" tabindex="-1">
        <summary class="badge" [class]="summary.failureCount > 0 ? 'danger' : 'warning'">
          {{ verdict() }} ▾
        </summary>
        <ul aria-label="Findings" tabindex="0">
          @for (failure of summary.failures; track $index) {
            <li class="message danger">
              Line {{ count(failure.line) }}, {{ failure.symbol }}: {{ failure.reason }}
            </li>
          }
          @if (unlisted > 0) {
            <li class="muted">And {{ count(unlisted) }} more, which “tickbook verify” lists.</li>
          }
          @for (warning of summary.warnings; track $index) {
            <li class="message warning">{{ warning }}</li>
          }
          <li class="muted">{{ passed() }}</li>
        </ul>
      </details>
    }
  `,
  styles: `
    details {
      position: relative;
    }
    summary {
      cursor: pointer;
    }
    ul {
      position: absolute;
      z-index: 10;
      inset: calc(100% + 8px) 0 auto auto;
      display: grid;
      gap: 6px;
      width: min(440px, 90vw);
      max-height: 50vh;
      padding: 8px;
      overflow: auto;
      border: 1px solid var(--line-strong);
      border-radius: var(--radius);
      background: var(--surface);
      box-shadow: 0 8px 32px var(--shadow);
    }
    @media (width < 960px) {
      details {
        position: static;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RecordingChecks {
  protected readonly summary = inject(REPLAY).summary;
  protected readonly unlisted = this.summary.failureCount - this.summary.failures.length;
  protected readonly passed = computed(() =>
    this.summary.checks > 0 ? `${counted(this.summary.checks, 'check')} passed` : 'Nothing to check against',
  );
  protected readonly verdict = computed(() => verdictOf(this.summary));

  protected count(count: number): string {
    return formatNumber(String(count));
  }
}

function verdictOf({ failureCount, repairCount, warnings }: RecordingSummary): string {
  if (failureCount > 0) return counted(failureCount, 'failed check');
  if (repairCount === 0) return counted(warnings.length, 'warning');
  // One of the warnings is about the repairs.
  const others = warnings.length > 1 ? `, ${counted(warnings.length - 1, 'warning')}` : '';
  return counted(repairCount, 'repair') + others;
}

function counted(count: number, noun: string): string {
  return `${formatNumber(String(count))} ${noun}${count === 1 ? '' : 's'}`;
}
