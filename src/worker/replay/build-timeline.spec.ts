import { open } from '../../venues/recording/tardis/testing/csv';
import { buildTimeline } from './build-timeline';
import { inventMarkets } from './testing/invented-market';

describe("a timeline's keyframe", () => {
  it("has the venue's time of each book's last change", async () => {
    const limits = { segmentBytes: 1500, unpackedBytes: 0, totalBytes: Infinity };
    const { timeline } = await buildTimeline(await open(...inventMarkets(1).files), limits);
    const latest = {};
    for (const { books, events } of timeline.segments) {
      expect(Object.fromEntries(books.unpack().map((book) => [book.symbol, book.venueTime]))).toEqual(latest);
      for (const { kind, symbol, time } of events.unpack()) if (kind !== 'trades') latest[symbol] = time;
    }
    expect(timeline.segments.length).toBeGreaterThan(5);
  });
});
