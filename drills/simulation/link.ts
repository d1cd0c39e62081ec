import { Observable } from 'rxjs';
import { cursorOf, type Interest } from '../../src/app/backend/transport/transport';
import { Outgoing } from '../../src/exchange/channels/outgoing';
import type { Command, CommandReply } from '../../src/protocol/commands';
import { HEARTBEAT_MS, type ServerMessage } from '../../src/protocol/frames';
import { Wire } from './network';
import type { Server } from './server';
import type { World } from './world';

/** What stands in for HTTP and the socket between one client and the server. */
export class Link {
  private readonly commands: Wire;
  private readonly replies: Wire;

  constructor(
    private readonly world: World,
    private readonly server: Server,
    private readonly accountId: string,
  ) {
    this.commands = new Wire(world, 'commands', 0.04);
    this.replies = new Wire(world, 'replies', 0.04);
  }

  /** A request travels on after its sender has given up or closed the page. */
  send(command: Command): Observable<CommandReply> {
    return new Observable((subscriber) => {
      const body = JSON.stringify(command);
      const fail = (error: unknown) => this.replies.carry(() => subscriber.error(error));
      const answer = (reply: CommandReply) => {
        const text = JSON.stringify(reply);
        this.replies.carry(() => subscriber.next(JSON.parse(text)));
      };
      this.commands.carry(() => {
        const { exchange } = this.server;
        if (exchange) exchange.command(this.accountId, JSON.parse(body)).then(answer, fail);
        else fail(new Error('The connection was refused.'));
      });
    });
  }

  /**
   * A connection that has mangled a frame breaks a little later. Until then the client must cope by itself;
   * but no client can notice that the very last frame is missing from a connection that stays up.
   */
  stream(interests: Observable<readonly Interest[]>): Observable<ServerMessage> {
    return new Observable((subscriber) => {
      const { world, server } = this;
      const { exchange } = server;
      const drop = () => subscriber.error(new Error('The connection was lost.'));
      if (!exchange) return drop();

      const frames = new Wire(world, 'frames', 0.02);
      const send = ({ text }: Outgoing) => {
        const sound = frames.carry(() => subscriber.closed || subscriber.next(JSON.parse(text)));
        if (sound) return;
        const ms = world.integer(100, 3000);
        world.expectLateArrival(ms);
        subscriber.add(world.after(ms, drop));
      };
      const client = exchange.connect({ send, buffered: () => 0 }, this.accountId);
      const beat = () => {
        if (subscriber.closed) return;
        if (server.exchange !== exchange) return drop();
        client.beat(new Outgoing({ type: 'heartbeat', time: world.time }));
        world.after(HEARTBEAT_MS, beat);
      };
      beat();

      const asked = new Set<Interest>();
      subscriber.add(() => client.close());
      return interests.subscribe((wanted) => {
        for (const interest of wanted.filter((other) => !asked.has(other))) {
          asked.add(interest);
          const cursor = cursorOf([interest]);
          world.after(10, () => server.exchange === exchange && client.subscribe([interest.channel], cursor));
        }
      });
    });
  }
}
