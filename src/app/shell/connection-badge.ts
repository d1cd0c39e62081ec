import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Connection } from '../transport/connection';

const TRANSPORT_NAMES = { ws: 'WebSocket', sse: 'SSE', worker: 'in this browser' } as const;

@Component({
  selector: 'tb-connection-badge',
  template: '{{ text() }}',
  host: {
    class: 'badge dot',
    role: 'status',
    'aria-label': 'Connection',
    '[class]': "state().phase === 'live' ? 'buy' : 'warning'",
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ConnectionBadge {
  protected readonly state = inject(Connection).state;

  protected readonly text = computed(() => {
    const { phase, transport, attempt } = this.state();
    if (phase === 'live') return `Connected · ${TRANSPORT_NAMES[transport]}`;
    if (phase === 'connecting') return 'Connecting';
    return attempt > 1 ? `Reconnecting · attempt ${attempt}` : 'Reconnecting';
  });
}
