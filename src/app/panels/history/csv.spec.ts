import { firstValueFrom, of, throwError } from 'rxjs';
import { csvLines, dialectFor, exportHistory } from './csv';

const columns = [
  { heading: 'Name', kind: 'text', read: ([name]) => name },
  { heading: 'Profit', kind: 'number', read: ([, profit]) => profit },
];

describe('the CSV export', () => {
  it('quotes text, and leaves negative numbers as numbers in either dialect', () => {
    const rows = [
      ['a "b", c;1.5', '-0.25'],
      ['d', null],
    ];
    expect(csvLines(columns, rows, 'comma')).toBe('"a ""b"", c;1.5",-0.25\r\n"d",\r\n');
    expect(csvLines(columns, rows, 'semicolon')).toBe('"a ""b"", c;1.5";-0,25\r\n"d";\r\n');
    expect(['en-US', 'de-DE'].map((locale) => dialectFor(locale))).toEqual(['comma', 'semicolon']);
  });

  it('lets no cell run as a formula', () => {
    for (const text of ['=1+1', '+1', '-1+2', '@SUM(A1)', '\t=1', ' =1', '-1\n=2', '＝1']) {
      expect(csvLines(columns, [[text, '1']], 'comma')).toBe(`"'${text}",1\r\n`);
    }
  });

  it('holds every page, after a byte order mark and one heading', async () => {
    const pager = (cursor = '3') =>
      of({ rows: [['é', cursor]], next: cursor === '1' ? null : `${cursor - 1}` });
    const file = await firstValueFrom(exportHistory(pager, columns, 'comma'));
    expect(new TextDecoder('utf-8', { ignoreBOM: true }).decode(await file.arrayBuffer())).toBe(
      '\uFEFFName,Profit\r\n"é",3\r\n"é",2\r\n"é",1\r\n',
    );
  });

  it('makes no file when a page fails', async () => {
    const pager = (cursor) =>
      cursor ? throwError(() => new Error('Gone.')) : of({ rows: [['a', '1']], next: '1' });
    await expectAsync(firstValueFrom(exportHistory(pager, columns, 'comma'))).toBeRejectedWithError('Gone.');
  });
});
