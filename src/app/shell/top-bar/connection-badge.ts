import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Connection } from '../../backend/transport/connection';
import { withPanelInFront } from '../workspace/layout';
import { Layouts } from '../workspace/layouts';
import { injectHasLayout } from '../workspace/workspace';

const PHASE_NAMES = { live: 'Connected', connecting: 'Connecting', reconnecting: 'Reconnecting' } as const;
const TRANSPORT_NAMES = { ws: 'WebSocket', sse: 'SSE', worker: 'in this browser' } as const;

@Component({
  selector: 'tb-connection-badge',
  template: `
    @if (!hasLayout()) {
      <span
        >{{ text() }}<span class="detail">{{ detail() }}</span></span
      >
    } @else {
      <button type="button" title="Open Diagnostics" (click)="showDiagnostics()">
        <span
          >{{ text() }}<span class="detail">{{ detail() }}</span></span
        >
      </button>
    }
  `,
  styles: `
    button {
      padding: 0;
      border: 0;
      background: none;
      color: inherit;
      font: inherit;
      cursor: pointer;
    }
    /* The day's high and low need the room more than the transport's name does. */
    @media (width < 1440px) {
      :host(.buy) .detail {
        display: none;
      }
    }
    @media (width < 1200px) {
      .detail {
        display: none;
      }
    }
  `,
  host: {
    class: 'badge dot',
    role: 'status',
    'aria-label': 'Connection',
    '[class]': "state().phase === 'live' ? 'buy' : 'warning'",
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ConnectionBadge {
  private readonly layouts = inject(Layouts);

  protected readonly hasLayout = injectHasLayout();
  protected readonly state = inject(Connection).state;

  protected readonly text = computed(() => PHASE_NAMES[this.state().phase]);
  protected readonly detail = computed(() => {
    const { phase, transport, attempt } = this.state();
    if (phase === 'live') return ` · ${TRANSPORT_NAMES[transport]}`;
    return phase === 'reconnecting' && attempt > 1 ? ` · attempt ${attempt}` : '';
  });

  protected showDiagnostics(): void {
    this.layouts.edit((layout) => withPanelInFront(layout, 'diagnostics', 'chart'));
  }
}
