import type { FeedEvent, Instrument } from '../../feed';
import type { Findings } from '../reading/findings';
import { MAX_INSTRUMENTS, type Recording, type RecordingReport } from '../reading/recording';
import type { TextFile } from '../reading/text-file';
import { symbolResolver } from './file-symbols';
import { inferInstruments } from './infer-instruments';
import type { TardisBookRow, TardisRow, TardisTradeRow } from './row-parser';
import { type CsvFile, RowReader } from './row-reader';
import { TardisBook } from './tardis-book';

/** The rows of the book file that decide its symbols, ticks and lots. */
export const LOOK_AHEAD_ROWS = 100_000;
const LOOK_AHEAD_TRADES = 5000;
/** Rows with one `local_timestamp` are held together. The largest snapshots known have a fifth of this. */
const MAX_MESSAGE_ROWS = 250_000;

/** What an empty file most likely means. */
export const NO_DATA = 'Tardis sends such a file for a day without data';

/** @param tradesFile Has no header if it is empty. */
export async function openTardis(
  bookFile: CsvFile,
  tradesFile: CsvFile | { readonly file: TextFile } | undefined,
  findings: Findings,
): Promise<Recording> {
  const book = new RowReader(bookFile, (parser, cells, line) => parser.book(cells, line));
  const trades =
    tradesFile && 'header' in tradesFile
      ? new RowReader(tradesFile, (parser, cells, line) => parser.trade(cells, line))
      : undefined;
  const sample = await book.lookAhead(LOOK_AHEAD_ROWS);
  const [first] = sample;
  if (!first)
    throw book.file.error(
      bookFile.line,
      `no row follows the header, so there is no book to play. ${NO_DATA}`,
    );
  const symbolOf = symbolResolver(sample);
  const symbols = new Set<string>();
  const excess = sample.find(({ symbol }) => symbols.add(symbolOf(symbol)).size > MAX_INSTRUMENTS);
  if (excess) throw book.file.error(excess.line, `the file has more than ${MAX_INSTRUMENTS} symbols`);
  const tradeSample = (await trades?.lookAhead(LOOK_AHEAD_TRADES)) ?? [];
  let instruments = inferInstruments(sample, tradeSample, symbolOf);
  if (tradesFile && tradeSample.length === 0) {
    const name = tradesFile.file.name ?? 'The trades file';
    findings.warn(`${name} is empty, so the book plays without trades. ${NO_DATA}.`);
    instruments = instruments.map((instrument) => ({ ...instrument, tradesMissing: true }));
  }
  return new TardisRecording(first.exchange, instruments, symbolOf, book, trades, findings);
}

/** A Tardis book file and its trades, merged in the order in which their messages arrived. */
class TardisRecording implements Recording {
  private readonly books: ReadonlyMap<string, TardisBook>;
  private time = 0;

  constructor(
    readonly venue: string,
    readonly instruments: readonly Instrument[],
    private readonly symbolOf: (spelling: string) => string,
    private readonly bookRows: RowReader<TardisBookRow>,
    private readonly tradeRows: RowReader<TardisTradeRow> | undefined,
    private readonly findings: Findings,
  ) {
    this.books = new Map(instruments.map(({ symbol }) => [symbol, new TardisBook(symbol)]));
    findings.expect(instruments);
  }

  async *events(): AsyncGenerator<readonly FeedEvent[], void> {
    try {
      for (let events = await this.readNext(); events; events = await this.readNext()) {
        if (events.length > 0) yield events;
      }
      const last = this.findings.finish(this.time);
      if (last.length > 0) yield last;
    } finally {
      await this.close();
    }
  }

  report(): RecordingReport {
    return this.findings.report(0);
  }

  async close(): Promise<void> {
    await Promise.all([this.bookRows.file.close(), this.tradeRows?.file.close()]);
  }

  /** The events of the earlier of the two files' next messages, or undefined when both have ended. */
  private async readNext(): Promise<FeedEvent[] | undefined> {
    const { bookRows, tradeRows } = this;
    const change = bookRows.head ?? (await bookRows.load());
    const trade = tradeRows && (tradeRows.head ?? (await tradeRows.load()));
    // In a tie the trade goes first: it is the cause of the change.
    if (trade && trade.arrived <= (change?.arrived ?? Infinity)) {
      return this.toTrades(await this.readMessage(tradeRows, trade));
    }
    return change && this.toBookEvents(await this.readMessage(bookRows, change));
  }

  /** Takes the rows that arrived with `first`, by symbol. */
  private async readMessage<Kind extends TardisRow>(
    reader: RowReader<Kind>,
    first: Kind,
  ): Promise<Map<string, Kind[]>> {
    this.time = Math.max(this.time, Math.floor(first.arrived / 1000));
    const message = new Map<string, Kind[]>();
    let count = 0;
    let row: Kind | undefined = first;
    for (; row?.arrived === first.arrived; row = reader.head ?? (await reader.load())) {
      reader.advance();
      if (++count > MAX_MESSAGE_ROWS) {
        throw reader.file.error(row.line, `more than ${MAX_MESSAGE_ROWS} rows have the same local_timestamp`);
      }
      const symbol = this.symbolOf(row.symbol);
      if (!this.belongs(row, symbol, reader)) continue;
      const rows = message.get(symbol);
      if (rows) rows.push(row);
      else message.set(symbol, [row]);
    }
    return message;
  }

  private belongs(
    { exchange, line }: TardisRow,
    symbol: string,
    { file }: Pick<RowReader<TardisRow>, 'file'>,
  ): boolean {
    if (exchange !== this.venue) {
      throw file.error(line, `the exchange is ${exchange}, but the book is from ${this.venue}`);
    }
    if (this.books.has(symbol)) return true;
    file.warn(line, `${symbol} is left out, as it is not in the first ${LOOK_AHEAD_ROWS} rows of the book`);
    return false;
  }

  private toBookEvents(message: ReadonlyMap<string, readonly TardisBookRow[]>): FeedEvent[] {
    const events: FeedEvent[] = [];
    for (const [symbol, rows] of message) {
      const change = this.books.get(symbol)?.apply(rows, this.time);
      if (!change) continue;
      const { event, removal } = change;
      const line = rows.at(-1)?.line ?? 0;
      this.findings.note({ events: [event], failures: [] }, line);
      if (removal) {
        const removed = removal.side === 'buy' ? 'bids' : 'asks';
        this.findings.noteRepair({ line, symbol, removed, levels: removal.prices.length });
      }
      events.push(event);
    }
    return events;
  }

  private toTrades(message: ReadonlyMap<string, readonly TardisTradeRow[]>): FeedEvent[] {
    return Array.from(message).flatMap(([symbol, rows]) => {
      const trades = rows.flatMap(({ id, happened, price, amount: size, side, line }) => {
        if (side !== 'unknown')
          return size === '0' ? [] : { id, time: Math.floor(happened / 1000), price, size, side };
        this.tradeRows?.file.warn(line, 'trades whose side is unknown, like this one, are left out');
        return [];
      });
      return trades.length > 0 ? { kind: 'trades', symbol, time: this.time, trades } : [];
    });
  }
}
