import type { ServerMessage } from '../../protocol/frames';

/** A message on its way to any number of clients, serialised at most once. */
export class Outgoing<Message extends ServerMessage = ServerMessage> {
  private json: string | undefined;

  constructor(readonly message: Message) {}

  get text(): string {
    return (this.json ??= JSON.stringify(this.message));
  }
}
