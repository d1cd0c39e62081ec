import type { AccountData } from '../../protocol/account';
import { Channel } from '../channels/channel';
import { AccountModel } from '../channels/models';
import type { Lease } from '../channels/stream-client';
import { SharedResources } from '../concurrency/shared-resources';
import type { Clock } from '../ports/clock';

/** How long a client may be away and still resume its account's channel. */
const LINGER_MS = 60_000;

/** A channel for each account that someone is watching. */
export class AccountChannels {
  private readonly channels: SharedResources<Channel<AccountData>>;

  constructor(
    clock: Clock,
    private readonly newEpoch: () => string,
  ) {
    this.channels = new SharedResources(clock, LINGER_MS);
  }

  get accountIds(): string[] {
    return this.channels.keys();
  }

  find(accountId: string): Channel<AccountData> | undefined {
    return this.channels.get(accountId);
  }

  hold(accountId: string): Lease {
    const held = this.channels.hold(
      accountId,
      () => new Channel('account', this.newEpoch(), new AccountModel()),
    );
    return { channel: held.value, release: () => held.release() };
  }

  close(): void {
    this.channels.closeAll();
  }
}
