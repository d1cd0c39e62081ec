import type { Streams } from '../streams/streams';
import type { Metrics } from './metrics';

/** Counts each stream as it opens. One whose first subscription brings a cursor is a client coming back. */
export function countStreams(streams: Pick<Streams, 'add'>, metrics: Metrics): void {
  const add = streams.add.bind(streams);
  streams.add = (...stream) => {
    const client = add(...stream);
    const subscribe = client.subscribe.bind(client);
    let isNew = true;
    metrics.streamsOpened.inc();
    client.subscribe = (names, cursor) => {
      if (isNew && names.length > 0) {
        isNew = false;
        if (cursor) metrics.reconnects.inc();
      }
      return subscribe(names, cursor);
    };
    return client;
  };
}
