// One small table, saved in every way that must read the same.
import { gzipSync } from 'node:zlib';

const HEADER = ['id', 'name', 'price', 'day'];
const ROWS = [
  ['1', 'Zoë, Jr.', '1234.5', '2024-03-31'],
  ['2', 'say "hi"', '0.25', '2024-01-02'],
  ['3', 'a|b;c', '', '2023-12-25'],
];

export const EXPECTED = {
  names: HEADER,
  types: ['int32', 'string', 'float64', 'date'],
  columns: [[1, 2, 3], ROWS.map((row) => row[1]), [1234.5, 0.25, null], ROWS.map((row) => new Date(row[3]))],
};

function saved({
  delimiter = ',',
  quote = '"',
  escape = quote,
  quotesAll = false,
  lineEnd = '\n',
  header = HEADER,
  prices = [],
  days = [],
} = {}) {
  const cell = (text) =>
    quotesAll ||
    text.includes(delimiter.trim() || delimiter) ||
    text.includes(quote) ||
    (delimiter === ' ' && !text)
      ? quote + text.replaceAll(quote, escape + quote) + quote
      : text;
  const rows = ROWS.map(([id, name, price, day], row) => [id, name, prices[row] ?? price, days[row] ?? day]);
  return [header, ...rows].map((row) => row.map(cell).join(delimiter) + lineEnd).join('');
}

export const CLEAN = saved();
const utf16 = (text) => Buffer.from(text, 'utf16le');
const beforeRow2 = (lines) => CLEAN.replace('\n2,', `\n${lines}2,`);

/** What it is, the file, and the codes of its warnings. */
export const TWINS = [
  ['the clean file', CLEAN],
  ['UTF-8 with a mark', `\ufeff${CLEAN}`],
  ['UTF-16LE with a mark', utf16(`\ufeff${CLEAN}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${CLEAN}`).swap16()],
  ['UTF-16LE', utf16(CLEAN)],
  ['UTF-16BE', utf16(CLEAN).swap16()],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1'), 'GUESSED_ENCODING'],
  ['gzip', gzipSync(CLEAN)],
  ['gzip in two members', Buffer.concat([gzipSync(CLEAN.slice(0, 20)), gzipSync(CLEAN.slice(20))])],
  ['gzip of UTF-16', gzipSync(utf16(`\ufeff${CLEAN}`))],
  ...[...';\t|# \x01', ', '].map((delimiter) => [
    `the delimiter ${JSON.stringify(delimiter)}`,
    saved({ delimiter }),
  ]),
  ['a space after each delimiter but before no quote', saved({ delimiter: ', ' }).replaceAll(', "', ',"')],
  ['a sep= line', `sep=;\r\n${saved({ delimiter: ';' })}`],
  ['all cells quoted', saved({ quotesAll: true })],
  ['single quotes', saved({ quote: "'" })],
  ['single quotes and spaces', saved({ quote: "'", delimiter: ' ', quotesAll: true })],
  ['backslash escapes', saved({ escape: '\\' })],
  ['CR', saved({ lineEnd: '\r' })],
  ['CRLF', saved({ lineEnd: '\r\n' })],
  ['mixed line ends', CLEAN.replace('\n', '\r').replace('\n', '\r\n')],
  ['no last line end', CLEAN.trimEnd()],
  ["DOS's end mark", `${CLEAN}\x1a`, 'SKIPPED_FOOTER'],
  ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`, 'SKIPPED_TITLE', 'SKIPPED_FOOTER'],
  ['comments above', `# it's "odd, this\n#\n${CLEAN}`, 'SKIPPED_TITLE'],
  ['comments among the rows', beforeRow2('# one, two\n'), 'SKIPPED_COMMENTS'],
  ['a header as NumPy writes it', `# ${CLEAN}`],
  ['a title', `Sales\n${CLEAN}`, 'SKIPPED_TITLE'],
  ['notes and a blank row', `Sales, March 2024\nBy the office\n\n${CLEAN}`, 'SKIPPED_TITLE'],
  ['a padded title', `Sales,,,\n,,,\n${CLEAN}`, 'SKIPPED_TITLE'],
  ['labelled notes', `Author:,Ann,,\nDate:,2024-01-01,,\n${CLEAN}`, 'SKIPPED_TITLE'],
  ['a note below', `${CLEAN}\nSource: our books, 2024\n`, 'SKIPPED_FOOTER'],
  ['a padded note below', `${CLEAN},,,\nAll figures provisional,,,\n`, 'SKIPPED_FOOTER'],
  ['blank rows', `\n${beforeRow2('\n\n')}\n`],
  ['rows of delimiters', beforeRow2(',,,\n'), 'SKIPPED_EMPTY_ROWS'],
  ['a delimiter after every row', saved({ lineEnd: ',\n' }), 'SKIPPED_EMPTY_COLUMNS'],
  ['a delimiter after every row but the header', saved({ lineEnd: ',\n' }).replace(',\n', '\n')],
  ['spaces round headers', saved({ header: [' id', 'name ', ' price ', 'day'] })],
  ['decimal commas', saved({ delimiter: ';', prices: ['1234,5', '0,25'] })],
  ...['1.234,5', '1 234,5', '1\u00a0234,5'].map((price) => [
    price,
    saved({ delimiter: ';', prices: [price, '0,25'] }),
  ]),
  ...['1,234.5', "1'234.5"].map((price) => [price, saved({ prices: [price] })]),
  ...[
    ['2024/03/31', '2024/01/02', '2023/12/25'],
    ['31.03.2024', '2.1.2024', '25.12.2023'],
    ['3/31/2024', '1/2/2024', '12/25/2023'],
    ['31/03/2024', '02/01/2024', '25/12/2023'],
    ['31-Mar-2024', '02-JAN-2024', '25-dec-2023'],
    ['Mar 31 2024', 'January 2, 2024', 'DEC 25 2023'],
  ].map((days) => [days[0], saved({ days })]),
];
