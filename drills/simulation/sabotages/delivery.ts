import { map, of } from 'rxjs';
import { MemoryCommandStore } from '../../../src/app/backend/command-store/memory-command-store';
import { ChannelTable } from '../../../src/app/backend/transport/channel-table';
import { ServerClock } from '../../../src/app/backend/transport/clock';
import { AccountState } from '../../../src/exchange/accounts/account-state';
import { Exchange } from '../../../src/exchange/exchange';
import { LocalMarkets } from '../../../src/exchange/local/local-markets';
import { LocalMatcher } from '../../../src/exchange/local/local-matcher';
import { FAULTS } from '../invariants';
import type { Tamper } from '../server';
import { patch, type Sabotage } from './patch';

const noReceipts: Tamper = (journal) => (journal.receipt = async () => undefined);

/** A page that takes one field of its frames for empty. */
const ignoring = (field: string) =>
  patch(ChannelTable, 'receive', (receive, message) =>
    receive(message.data?.[field] ? { ...message, data: { ...message.data, [field]: [] } } : message),
  );

const wrongCash = patch(AccountState, 'summary', (summary) => {
  const account = summary();
  return { ...account, balances: account.balances.map((balance) => ({ ...balance, cash: '1' })) };
});

export const DELIVERY_SABOTAGES: Sabotage[] = [
  { name: 'the journal finds no receipts', breaks: FAULTS.twice, tamper: noReceipts },
  {
    name: 'the journal finds no refusals',
    breaks: FAULTS.decidedTwice,
    tamper: (journal) => {
      const find = journal.receipt.bind(journal);
      journal.receipt = (...key) =>
        find(...key).then((found) => (found?.answer['problem'] ? undefined : found));
    },
  },
  {
    name: 'the journal confirms a commit before it is stored',
    breaks: FAULTS.lost,
    tamper: (journal, remember) => {
      const store = journal.commit;
      journal.commit = (commit) => {
        // A write that fails is tried again, so that only a crash can lose it.
        const persist = () => store(commit).catch(persist);
        void persist();
        return remember(commit);
      };
    },
  },
  {
    name: 'the journal never recovers from a failed write',
    breaks: FAULTS.down,
    tamper: (journal) => {
      const store = journal.commit;
      let failure: Promise<never> | undefined;
      journal.commit = (commit) =>
        failure ?? store(commit).catch((error) => (failure = Promise.reject(error)));
    },
  },
  {
    name: 'a withdrawal is not saved',
    breaks: FAULTS.withdrawnSent,
    patch: patch(MemoryCommandStore, 'advance', (advance, id, stage) =>
      stage === 'withdrawn' ? of('unsent') : advance(id, stage),
    ),
  },
  {
    name: 'a reload forgets the saved commands',
    breaks: FAULTS.neverArrived,
    patch: patch(MemoryCommandStore, 'load', () => of([])),
  },
  {
    name: 'a reload takes the saved commands newest first',
    breaks: FAULTS.outOfOrder,
    patch: patch(MemoryCommandStore, 'load', (load, accountId) =>
      load(accountId).pipe(map((saved: unknown[]) => saved.toReversed())),
    ),
  },
  {
    name: 'the page trusts its own clock',
    breaks: FAULTS.deadline,
    patch: patch(ServerClock, 'observe', () => {}),
  },
  {
    name: 'a cancel is never answered',
    breaks: FAULTS.unsettled,
    patch: patch(Exchange, 'command', (command, accountId, input) =>
      input.type === 'cancel' ? new Promise(() => {}) : command(accountId, input),
    ),
  },
  {
    name: 'the page drops snapshots',
    breaks: FAULTS.notLive,
    patch: patch(
      ChannelTable,
      'receive',
      (receive, message) => message.type === 'snapshot' || receive(message),
    ),
  },
  { name: 'the page drops bids', breaks: FAULTS.book, patch: ignoring('bids') },
  { name: 'the page drops orders', breaks: FAULTS.orders, patch: ignoring('orders') },
  { name: 'the page drops fills', breaks: FAULTS.fills, patch: ignoring('fills') },
  { name: 'frames misstate the cash', breaks: FAULTS.cash, patch: wrongCash },
  { name: 'reads misstate the cash', breaks: FAULTS.servedAccount, patch: wrongCash },
  {
    name: 'the book leaves out changes to its bids',
    breaks: FAULTS.servedBook,
    patch: patch(LocalMatcher, 'takeChanges', (take) => ({ ...take(), bids: [] })),
  },
  {
    name: 'an idle server writes at every step',
    breaks: FAULTS.restless,
    patch: patch(LocalMarkets, 'simulate', function () {
      this.committer.batch.series.push({ market: '', name: '', rows: [], keepFrom: 0 });
    }),
  },
  {
    name: "the journal stores the machine's time",
    breaks: FAULTS.unrepeatable,
    tamper: (journal) => {
      const store = journal.commit;
      journal.commit = (commit) => store(Object.assign(commit, { at: performance.now() }));
    },
  },
];
