import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Connection } from '../transport/connection';

const PHASE_NAMES = { live: 'Connected', connecting: 'Connecting', reconnecting: 'Reconnecting' } as const;
const TRANSPORT_NAMES = { ws: 'WebSocket', sse: 'SSE', worker: 'in this browser' } as const;

@Component({
  selector: 'tb-connection-badge',
  template: '<span>{{ text() }}<span class="detail">{{ detail() }}</span></span>',
  styles: '@media (width < 1200px) { .detail { display: none; } }',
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

  protected readonly text = computed(() => PHASE_NAMES[this.state().phase]);
  protected readonly detail = computed(() => {
    const { phase, transport, attempt } = this.state();
    if (phase === 'live') return ` · ${TRANSPORT_NAMES[transport]}`;
    return phase === 'reconnecting' && attempt > 1 ? ` · attempt ${attempt}` : '';
  });
}
