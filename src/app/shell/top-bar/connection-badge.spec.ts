import { TestBed } from '@angular/core/testing';
import { cold } from 'jasmine-marbles';
import { throwError } from 'rxjs';
import { Tickers } from '../../state/market-data/tickers';
import { heartbeat, scriptedTransport, setUpDesk } from '../../testing/fake-backend';
import { inVirtualTime, onScreen } from '../../testing/marbles';
import { render, textOf } from '../../testing/render';
import { groupsOf } from '../workspace/area';
import { Layouts } from '../workspace/layouts';
import { ConnectionBadge } from './connection-badge';

describe('The connection badge', () => {
  it('follows the connection through an outage, and counts the attempts', () => {
    inVirtualTime(() => {
      const refused = throwError(() => new Error('Refused'));
      const scripts = [cold('--h--|', { h: heartbeat }), refused, cold('-h', { h: heartbeat })];
      setUpDesk({ transports: [scriptedTransport('ws', ...scripts)], providers: [Layouts] });
      // Nothing connects until a channel is wanted.
      TestBed.inject(Tickers);
      const { element } = render(ConnectionBadge);
      const read = () => `${textOf(element)} (${element.matches('.buy') ? 'calm' : 'warning'})`;
      expect(onScreen(read, 760)).toBeObservable(
        cold('a-b--c 249ms d 500ms b 4ms |', {
          a: 'Connecting (warning)',
          b: 'Connected · WebSocket (calm)',
          c: 'Reconnecting (warning)',
          d: 'Reconnecting · attempt 2 (warning)',
        }),
      );
    });
  });

  it('brings one Diagnostics panel to the front, however often it is pressed', async () => {
    setUpDesk({ providers: [Layouts] });
    const badge = render(ConnectionBadge);
    await badge.user.dblClick(badge.getByRole('button'));
    const layouts = TestBed.inject(Layouts);
    expect(layouts.panels().filter(({ kind }) => kind === 'diagnostics').length).toBe(1);
    expect(groupsOf(layouts.root()).map(({ front }) => front)).toContain('diagnostics');
  });
});
