import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { interval } from 'rxjs';
import type { BookStatus, Integrity } from '../../../domain/market-data';
import { CLOCK } from '../../backend/transport/clock';
import { formatNumber } from '../../shared/format/format';
import { describeChecks } from './describe-checks';

/** What vouches for a book, in one line. It is no live region: it changes too often to be read out. */
@Component({
  selector: 'tb-book-checks',
  template: `
    @let checks = text();
    <span class="summary" [attr.title]="checks.explanation">{{ checks.summary }}</span>
    @if (integrity()?.incomplete) {
      <strong
        class="warning"
        title="The market has left the range of its last snapshot, so levels may be missing."
        >Incomplete</strong
      >
    }
    @if (integrity()?.repairs; as repairs) {
      <strong
        class="warning"
        title="The book crossed, and its older levels were removed. The file has missed deletes, so other levels may be out of date."
        >{{ formatNumber('' + repairs) }} {{ repairs === 1 ? 'repair' : 'repairs' }}</strong
      >
    }
    <span>{{ checks.resyncs }}</span>
  `,
  styles: `
    :host {
      display: flex;
      flex: none;
      flex-wrap: wrap;
      align-content: center;
      gap: 0 8px;
      height: 20px;
      padding: 0 var(--pad);
      contain: strict;
      border-bottom: 1px solid var(--line);
      color: var(--text-muted);
      font-size: var(--text-small);
      line-height: 14px;
    }
    .summary {
      flex: auto;
    }
    /* Its height is fixed, so that the rows below do not move as the words change. */
    :host(:has(strong)) {
      height: 32px;
    }
    @container (width < 250px) {
      :host {
        height: 32px;
      }
    }
  `,
  host: { role: 'group', 'aria-label': 'Checks' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BookChecks {
  readonly status = input.required<BookStatus>();
  readonly integrity = input<Integrity>();

  private readonly clock = inject(CLOCK);
  private readonly second = toSignal(interval(1000));
  /** The clock is no signal. It is read on each change, and each second so that a quiet book's check ages. */
  private readonly now = linkedSignal({
    source: () => [this.status(), this.integrity(), this.second()],
    computation: () => this.clock.now(),
  });

  protected readonly formatNumber = formatNumber;
  protected readonly text = computed(() => describeChecks(this.status(), this.integrity(), this.now()));
}
