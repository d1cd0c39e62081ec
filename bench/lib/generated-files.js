import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { snapshotFrame, updateFrame } from '../../src/venues/testing/kraken-frames';
import { headerLine } from '../../src/venues/testing/recordings';

const START_MICROS = 1_800_000_000_000_000;
const DEPTH = 25;

/** A fixed ladder of levels, one of whose sizes changes at each step. */
function ladder() {
  const side = (from, by) =>
    Array.from({ length: DEPTH }, (_, index) => [(from + by * index).toFixed(1), '1.00000000']);
  const book = { bids: side(60_000, -0.5), asks: side(60_000.5, 0.5) };
  const change = (step) => {
    const name = step % 2 === 0 ? 'bids' : 'asks';
    const level = book[name][(step * 7) % DEPTH];
    level[1] = (0.001 + ((step * 7919) % 100_003) / 10_000).toFixed(8);
    return { name, level };
  };
  return { book, change };
}

/** A Kraken recording with `count` frames, each with a true checksum. */
export function* krakenLines(count) {
  const { book, change } = ladder();
  const spell = (levels) => levels.map((level) => level.join(':')).join(' ');
  const top = (depth) => ({ bids: spell(book.bids.slice(0, depth)), asks: spell(book.asks.slice(0, depth)) });
  const line = (step, ws) => JSON.stringify({ t: START_MICROS + step * 1000, ws });
  yield headerLine();
  yield line(0, snapshotFrame(top(DEPTH)));
  for (let step = 1; step < count; step++) {
    const { name, level } = change(step);
    yield line(step, updateFrame({ [name]: spell([level]) }, top(10)));
  }
}

/** A Tardis book file with a snapshot and `count` changes. */
export function* tardisLines(count) {
  const { book, change } = ladder();
  const row = (step, name, level) => {
    const time = START_MICROS + step * 1000;
    return ['bench', 'BTCUSD', time, time, step === 0, name.slice(0, 3), ...level].join(',');
  };
  yield 'exchange,symbol,timestamp,local_timestamp,is_snapshot,side,price,amount';
  for (const name of ['bids', 'asks']) yield* book[name].map((level) => row(0, name, level));
  for (let step = 1; step <= count; step++) {
    const { name, level } = change(step);
    yield row(step, name, level);
  }
}

export function writeGzip(path, lines) {
  function* chunks() {
    let chunk = '';
    for (const line of lines) {
      chunk += `${line}\n`;
      if (chunk.length < 65_536) continue;
      yield chunk;
      chunk = '';
    }
    yield chunk;
  }
  return pipeline(chunks, createGzip({ level: 1 }), createWriteStream(path));
}
