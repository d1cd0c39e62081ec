import { canonical } from '../../../domain/decimal';
import { ShapeError } from '../../json';
import { quoted } from '../../symbols';

type Mark = '.' | ',';

/** A number with each decimal mark: its whole part, which may be grouped in threes, and the rest. */
const SPELLINGS: Readonly<Record<Mark, RegExp>> = {
  '.': /^\+?(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)((?:\.\d*)?(?:e[+-]?\d+)?)$/i,
  ',': /^\+?(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)((?:,\d*)?(?:e[+-]?\d+)?)$/i,
};
const PLAIN = /^\d+(?:\.\d+)?$/;

/**
 * How one file writes its numbers. `1,234` has two meanings, so the decimal mark is learnt from numbers
 * that have only one. A number is refused if it needs a guess, or if it contradicts the others.
 */
export class NumberStyle {
  private mark: Mark | undefined;

  constructor(private readonly delimiter: string) {}

  /** Learns the mark from the first number that shows it. */
  study(texts: readonly string[]): void {
    for (const text of texts) {
      if (this.mark) return;
      const [point, comma] = [spell(text, '.'), spell(text, ',')];
      if (point === undefined && comma !== undefined) this.mark = ',';
      if (comma === undefined && point !== undefined) this.mark = '.';
    }
  }

  /** A number that is not negative, in canonical form. */
  read(text: string, name: string): string {
    if (this.mark === '.' && PLAIN.test(text)) return canonical(text);
    const [point, comma] = [spell(text, '.'), spell(text, ',')];
    const subject = `${name} is ${quoted(text)}`;
    if (point === undefined && comma === undefined) {
      throw new ShapeError(text === '' ? `${name} is empty` : `${subject}, which is not a number from 0 up`);
    }
    // Where commas part the cells, a point is a decimal point unless the file has shown otherwise.
    const mark = this.mark ?? (this.delimiter === ',' && !text.includes(',') ? '.' : undefined);
    if (mark === undefined && point !== comma) {
      throw new ShapeError(
        `${subject}, which could be ${point ?? ''} or ${comma ?? ''}. ` +
          'Save the file with commas between cells, decimal points and no thousands separators',
      );
    }
    const number = mark === ',' ? comma : point;
    if (number !== undefined) return canonical(number);
    throw new ShapeError(`${subject}, but other numbers have a decimal ${mark === ',' ? 'comma' : 'point'}`);
  }
}

/** The text in plain notation, if it is a number when `mark` is the decimal mark. */
function spell(text: string, mark: Mark): string | undefined {
  const [, whole, rest = ''] = SPELLINGS[mark].exec(text) ?? [];
  return whole === undefined || !/\d/.test(text)
    ? undefined
    : whole.replace(/\D/g, '') + rest.replace(',', '.');
}
