import { inChunks } from '../../../testing/recordings';
import { openRecordings } from '../../open-recordings';
import { summariseRecording } from '../../summarise';

export const BOOK_HEADER = 'exchange,symbol,timestamp,local_timestamp,is_snapshot,side,price,amount';
const TRADES_HEADER = 'exchange,symbol,timestamp,local_timestamp,id,side,price,amount';
export const START_MS = 1_723_161_600_000;

/** A row is "MILLISECOND FLAG_OR_ID SIDE PRICE AMOUNT [SYMBOL]". */
function csv(header, rows) {
  const lines = rows.map((row) => {
    const [ms, own, side, price, amount, symbol = 'BTCUSDT'] = row.split(' ');
    const arrived = (START_MS + Number(ms)) * 1000 + 123;
    return ['binance', symbol, arrived - 5000, arrived, own, side, price, amount].join(',');
  });
  return [header, ...lines, ''].join('\n');
}

export const bookCsv = (rows) => csv(BOOK_HEADER, rows);
export const tradesCsv = (rows) => csv(TRADES_HEADER, rows);

export function open(...contents) {
  return openRecordings(
    contents.map((content, index) => ({ name: `${index + 1}.csv`, bytes: inChunks(content) })),
  );
}

export async function eventsOf(...contents) {
  const events = [];
  for await (const batch of (await open(...contents)).events()) events.push(...batch);
  return events;
}

/** Each market as the files leave it, and what reading them found. */
export async function read(...contents) {
  const recording = await open(...contents);
  const markets = await summariseRecording(recording);
  return { markets, instruments: recording.instruments, ...recording.report() };
}
