import fc from 'fast-check';
import { Book } from '../../../domain/book';
import { heartbeat, snapshot, updateFrame } from '../../testing/fake-backend';
import { MessageBatch, BATCH_LENGTH } from './message-batch';

const live = (bids, more = {}) => ({ status: 'live', bids, asks: [], ...more });
const bid = (seq, price, size, more) => updateFrame('book:m', seq, live([[price, size]], more));

function batched(messages) {
  const batch = new MessageBatch();
  for (const message of messages) batch.add(JSON.stringify(message));
  return batch.take().map((text) => JSON.parse(text));
}

describe('MessageBatch', () => {
  it('merges updates by price into one that spans their numbers, and keeps the latest checks', () => {
    const integrity = { method: 'checksum', checks: 3, resyncs: 0 };
    const updates = [bid(2, '1', '5'), bid(3, '2', '6', { integrity }), { ...bid(4, '1', '0'), time: 9 }];
    const data = live(
      [
        ['1', '0'],
        ['2', '6'],
      ],
      { integrity },
    );
    expect(batched(updates)).toEqual([updateFrame('book:m', 4, data, { prevSeq: 1, time: 9 })]);
  });

  it('keeps books apart, and every trade', () => {
    const trades = (seq) => updateFrame('trades:m', seq, { trades: [{ id: `t${seq}` }] });
    const other = updateFrame('book:n', 3, live([['1', '7']]));
    const [first, ...rest] = batched([bid(2, '1', '5'), trades(2), other, bid(3, '1', '6'), trades(3)]);
    expect(first.data).toEqual(live([['1', '6']]));
    expect(rest).toEqual([trades(2), other, trades(3)]);
  });

  const barriers = {
    'a missed update': [bid(4, '1', '6')],
    'a repeated update': [bid(2, '1', '5')],
    'a new epoch': [{ ...bid(3, '1', '6'), epoch: 'f' }],
    'a spell of being stale': [bid(3, '1', '6', { status: 'stale' }), bid(4, '1', '7')],
    'a snapshot': [snapshot('book:m', 2, live([])), bid(3, '1', '6')],
    'the end of a resume': [{ type: 'resumed', channel: 'book:m' }, bid(3, '1', '6')],
    'a heartbeat': [heartbeat, bid(3, '1', '6')],
    'a frame that is written another way': [bid(3, '1', '6', { reason: '"' }), bid(4, '1', '7')],
  };
  for (const [name, later] of Object.entries(barriers)) {
    it(`merges nothing across ${name}`, () => {
      const messages = [bid(2, '1', '5'), ...later];
      expect(batched(messages)).toEqual(messages);
    });
  }

  it('leaves a book exactly as its updates would, with prices of any length', () => {
    const digits = fc.constantFrom('1', '15', '105', '9999999999999', '99999999999998', '999999999999999');
    const price = fc
      .tuple(fc.oneof(digits, fc.constant('0')), fc.option(digits))
      .map((parts) => parts.filter(Boolean).join('.'));
    const levels = fc.array(fc.tuple(price, fc.constantFrom('0', '1', '2.5')), { maxLength: 30 });
    const bookAfter = (frames) => {
      const book = new Book();
      for (const { data } of frames) book.apply(data);
      return book.snapshot();
    };
    fc.assert(
      fc.property(fc.array(fc.record({ asks: levels, bids: levels }), { minLength: 1 }), (changes) => {
        const frames = changes.map((each, index) =>
          updateFrame('book:m', index + 2, { status: 'live', ...each }),
        );
        const merged = batched(frames);
        expect([merged.length, bookAfter(merged)]).toEqual([1, bookAfter(frames)]);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('has room up to its bound, and again once taken', () => {
    const batch = new MessageBatch();
    batch.add('x'.repeat(BATCH_LENGTH - 1));
    expect([batch.hasRoomFor('x'), batch.hasRoomFor('xx')]).toEqual([true, false]);
    batch.take();
    expect([batch.hasRoomFor('xx'), batch.take()]).toEqual([true, []]);
  });
});
