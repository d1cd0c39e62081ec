import { fromEvent } from 'rxjs';
import { eventStream } from './event-stream';
import type { ToHub } from './hub-messages';
import { StreamHub } from './stream-hub';

// This script is served beside the page's base, so the API's address follows from its own.
const hub = new StreamHub((channels, resume) => eventStream(location.href, channels, resume));
hub.running.subscribe();

fromEvent<MessageEvent>(self, 'connect').subscribe(({ ports }) => {
  for (const port of ports) port.onmessage = ({ data }: MessageEvent<ToHub>): void => hub.receive(port, data);
});
