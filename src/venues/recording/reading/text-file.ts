import { isBadInput } from '../../json';
import type { Findings } from './findings';
import { type Line, readLines } from './read-lines';
import { placeOf, RecordingError } from './recording-error';

/** A file being read line by line, which knows how to speak of a fault in it. */
export class TextFile {
  private readonly lines: AsyncGenerator<Line, void>;
  private stopsShort = false;

  /** @param name Left out when there is only one file, which needs no naming. */
  constructor(
    bytes: AsyncIterable<Uint8Array>,
    private readonly findings: Findings,
    readonly name?: string,
  ) {
    this.lines = readLines(bytes, name, () => {
      this.stopsShort = true;
      findings.warn(`${name ?? 'The compressed file'} stops short of its end.`);
    });
  }

  /** Whether the file is known to have lost its end, which only gzip can tell. */
  get isCutOff(): boolean {
    return this.stopsShort;
  }

  /** The next line that is not blank. */
  async next(): Promise<Line | undefined> {
    const next = await this.lines.next();
    return next.done ? undefined : next.value;
  }

  /** Runs `parse`, and blames the line for any bad input. */
  read<Result>(line: Line, parse: (text: string) => Result): Result {
    try {
      return parse(line.text);
    } catch (error) {
      throw isBadInput(error) ? this.error(line.number, error.message) : error;
    }
  }

  /** The same, except that a bad last line with no line break is taken for one that a crash cut off. */
  readIfWhole<Result>(line: Line, parse: (text: string) => Result): Result | undefined {
    try {
      return this.read(line, parse);
    } catch (error) {
      if (!line.unterminated || !(error instanceof RecordingError)) throw error;
      this.warnOfCut(line);
      return undefined;
    }
  }

  error(line: number, fault: string): RecordingError {
    return new RecordingError(line, fault, this.name);
  }

  /** @param fault A clause, with no full stop. */
  warn(line: number, fault: string, topic = fault): void {
    this.findings.warn(`${placeOf(line, this.name)}: ${fault}.`, `${this.name ?? ''} ${topic}`);
  }

  warnOfCut(line: Line): void {
    this.findings.warn(`${placeOf(line.number, this.name)} is cut off, so the recording ends before it.`);
  }

  async close(): Promise<void> {
    await this.lines.return();
  }
}
