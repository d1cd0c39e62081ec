import { cold, hot } from 'jasmine-marbles';
import { map } from 'rxjs';
import { problem } from '../../../protocol/problem';
import { heartbeat, snapshot, updateFrame } from '../../testing/fake-backend';
import { during, expectTogether, inVirtualTime } from '../../testing/marbles';
import { ChannelTable } from './channel-table';

const MESSAGES = {
  s: snapshot('tickers', 1, {}),
  2: updateFrame('tickers', 2, {}),
  3: updateFrame('tickers', 3, {}),
  4: updateFrame('tickers', 4, {}),
  o: snapshot('book:m', 1, {}),
  h: heartbeat,
  f: { type: 'error', channel: 'tickers', problem: problem('unknown_market', 'No.') },
};
const EVENTS = { s: 1, 2: 2, 3: 3, x: 'interrupted' };
/** Each `t` asks the server for the channel afresh. */
const WANTED = { 0: [], t: ['tickers'] };

function tableOver(messages) {
  const table = new ChannelTable();
  messages.subscribe((message) => table.receive(message));
  return {
    events: table.follow('tickers').pipe(map(({ type, seq }) => seq ?? type)),
    wanted: table.interests.pipe(map((interests) => interests.map(({ channel }) => channel))),
    gaps: table.gaps,
  };
}

describe('ChannelTable', () => {
  it('wants a channel until its last follower leaves, and passes on only its frames', () => {
    inVirtualTime(() => {
      const first = '        -^----!';
      const second = '       ---^-----!';
      const messages = hot(' --s-so2-3', MESSAGES);
      const wanted = cold('  0t-t-----0', WANTED);
      const toFirst = cold(' --s-s', EVENTS);
      const toSecond = cold('----s-2-3', EVENTS);

      const table = tableOver(messages);
      expectTogether(
        [table.wanted, wanted],
        [during(first, table.events), toFirst],
        [during(second, table.events), toSecond],
      );
    });
  });

  it('starts a channel again at a gap, and drops updates until the snapshot', () => {
    inVirtualTime(() => {
      const messages = hot('-s2-4-3-s2', MESSAGES);
      const events = cold(' -s2-x---s2', EVENTS);
      const wanted = cold(' t---t', WANTED);
      const gaps = cold('   ----g', { g: undefined });

      const table = tableOver(messages);
      expectTogether([table.events, events], [table.wanted, wanted], [table.gaps, gaps]);
    });
  });

  it('asks again after every five heartbeats without a snapshot', () => {
    inVirtualTime(() => {
      const messages = hot('-hhhhh-hhhhh-s-hhhhh', MESSAGES);
      const wanted = cold(' t----t-----t', WANTED);
      const events = cold(' -------------s', EVENTS);

      const table = tableOver(messages);
      expectTogether([table.events, events], [table.wanted, wanted]);
    });
  });

  it('does not ask again after a final refusal', () => {
    inVirtualTime(() => {
      const messages = hot('-f-hhhhhh', MESSAGES);
      const events = cold(' -x', EVENTS);
      const wanted = cold(' t', WANTED);

      const table = tableOver(messages);
      expectTogether([table.events, events], [table.wanted, wanted]);
    });
  });
});
