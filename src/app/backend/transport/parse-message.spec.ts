import { parseMessage } from './parse-message';

const levels = Array.from({ length: 30 }, (_, index) => [`${100 + index}.5`, '7'.repeat(1 + index)]);
const frame = (data) => JSON.stringify({ channel: 'book:sim:BTC-USD', type: 'update', seq: 2, data });

function outcome(parse, text) {
  try {
    return JSON.stringify(parse(text));
  } catch (error) {
    return error.name;
  }
}

describe('parseMessage', () => {
  it('reads a book frame as JSON.parse does, however it is written', () => {
    const texts = [
      frame({ status: 'live', bids: levels, asks: levels.slice(3) }),
      frame({ asks: levels, bids: [], status: 'live' }),
      frame({ reason: 'It said "bids":[["1","2"]].', bids: levels, asks: [] }),
      frame({ integrity: { bids: [['1', '2']] }, bids: levels, asks: [] }),
      frame({ bids: [...levels, ['1', '2', '3']], asks: [[1, 2]] }),
      frame({ bids: levels }),
      frame({ bids: levels, asks: [] }).replaceAll('],[', '], ['),
    ];
    for (const text of texts) expect(parseMessage(text)).toEqual(JSON.parse(text));
  });

  it('agrees with JSON.parse on a frame that is cut short or has lost a character', () => {
    const whole = frame({ status: 'live', bids: levels, asks: levels.slice(0, 2) });
    const damaged = Array.from(whole, (_, at) => [
      whole.slice(0, at),
      whole.slice(0, at) + whole.slice(at + 1),
    ]);
    expect(
      damaged.flat().filter((text) => outcome(parseMessage, text) !== outcome(JSON.parse, text)),
    ).toEqual([]);
  });
});
