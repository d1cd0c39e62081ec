import type { AccountData } from '../../../protocol/account';
import type { Frame, ServerMessage } from '../../../protocol/frames';
import { ACK_EVERY, type FromHub, type Route } from './hub-messages';

/** A tab with this many messages unread is frozen or gone. It is cut off, and reconnects if it wakes. */
export const MAX_UNREAD = 2048;

/** One tab's place at the hub: what it follows, and how far behind it is. */
export class HubClient {
  /** Each channel, and whether the tab has had its snapshot. */
  private readonly following = new Map<string, boolean>();
  private state: Route | 'new' | 'ended' = 'new';
  private unread = 0;

  constructor(
    private readonly accountId: string | undefined,
    private readonly post: (message: FromHub) => void,
  ) {}

  get channels(): string[] {
    return [...this.following.keys()];
  }

  get isSharing(): boolean {
    return this.state === 'shared';
  }

  assign(route: Route): void {
    if (this.state === route || this.state === 'ended') return;
    this.state = route;
    this.post({ type: 'route', route });
  }

  follow(channel: string): void {
    if (this.isSharing) this.following.set(channel, false);
  }

  unfollow(channel: string): void {
    this.following.delete(channel);
  }

  acknowledge(): void {
    this.unread -= ACK_EVERY;
  }

  offer(message: ServerMessage): void {
    if (!this.isSharing || !this.wants(message)) return;
    if (this.unread >= MAX_UNREAD || this.isForAnotherAccount(message)) {
      this.end();
      return;
    }
    if (message.type === 'snapshot') this.following.set(message.channel, true);
    this.unread++;
    this.post(message);
  }

  end(): void {
    this.state = 'ended';
    this.following.clear();
    this.post({ type: 'ended' });
  }

  private wants(message: ServerMessage): boolean {
    if (message.type === 'heartbeat' || message.type === 'reply') return message.type === 'heartbeat';
    const started = this.following.get(message.channel ?? '');
    return message.type === 'snapshot' || message.type === 'error' ? started !== undefined : started === true;
  }

  /** The stream opens with the browser's cookie, which another tab may have replaced since this one asked. */
  private isForAnotherAccount(message: ServerMessage): boolean {
    if (!('seq' in message) || message.channel !== 'account') return false;
    return (message as Frame<AccountData>).data.account.id !== this.accountId;
  }
}
