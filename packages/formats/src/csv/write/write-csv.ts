import type { Field } from '@strida/columns';
import { defineEncoder } from '@strida/engine';
import { FirstByte, NO_BYTE } from '@strida/kernels';
import { quoted, StridaError } from '@strida/runtime';
import { writeEncoded } from '@strida/table';
import type { Writer } from '../../shared/format.ts';
import { textRowEncoder } from '../../shared/text-rows.ts';
import { checkStyleFits, splitOptions, type CsvStyle, type WriteCsvOptions } from './csv-style.ts';

const FORMULA_STARTS = '=+-@\t\r';
// Bare, these could pass for a comment, for layout or for another kind of quote.
const AMBIGUOUS_STARTS = '# \t\'"';
// A reader trims a bare name, and takes the dialect from the header: other delimiters, a BOM, Excel's sep= line.
const AMBIGUOUS_NAME = /^$|^[\s#']|\s$|[,;\t|"]|^sep=/i;
// With one column, any of these might be sniffed as the delimiter.
const AMBIGUOUS_ONLY_NAME = /[# :^~]/;

function headerCell(name: string, isAlone: boolean, { delimiter, quote, escapeFormulas }: CsvStyle): string {
  const isFormula = escapeFormulas && name !== '' && FORMULA_STARTS.includes(name[0]);
  const text = isFormula ? `'${name}` : name;
  const needsQuotes = [...`${delimiter}${quote}\r\n`].some((mark) => text.includes(mark));
  if (!quote && needsQuotes) {
    const message = `The column name ${quoted(name)} cannot be written without quotes. Rename it, or leave out quote: ''.`;
    throw new StridaError('BAD_FORMAT', message, { column: name });
  }
  const isAmbiguous = AMBIGUOUS_NAME.test(text) || (isAlone && AMBIGUOUS_ONLY_NAME.test(text));
  if (!quote || !(needsQuotes || isAmbiguous)) return text;
  return quote + text.split(quote).join(quote + quote) + quote;
}

function headerRow(fields: readonly Field[], style: CsvStyle): Uint8Array {
  const cells = fields.map(({ name }) => headerCell(name, fields.length === 1, style));
  return Buffer.from(cells.join(style.delimiter) + style.newline);
}

export const csvEncoder = defineEncoder<CsvStyle>({
  name: 'csv',
  kernels: ['format'],
  open({ delimiter, quote, newline, nullValue, escapeFormulas }, fields) {
    const firstBytes = new Uint8Array(256);
    for (const byte of Buffer.from(AMBIGUOUS_STARTS)) firstBytes[byte] = FirstByte.quotes;
    if (escapeFormulas) for (const byte of Buffer.from(FORMULA_STARTS)) firstBytes[byte] = FirstByte.formula;
    return textRowEncoder(fields, {
      prefixes: [...fields.map((_, column) => (column === 0 ? '' : delimiter)), newline],
      nullText: nullValue,
      writeRows: 'writeCsvRows',
      prepare({ call, bytes }) {
        call.setCsvMarks(
          Buffer.from(delimiter)[0],
          quote ? quote.charCodeAt(0) : NO_BYTE,
          fields.length === 1,
        );
        bytes.set(firstBytes, call.firstBytesAddress());
      },
    });
  },
});

export const csvWriter: Writer<WriteCsvOptions> = (data, target, options) => {
  const [style, run] = splitOptions(options, target);
  function begin(fields: readonly Field[]): { setup: CsvStyle; head?: Uint8Array } {
    checkStyleFits(style, fields);
    return { setup: style, head: style.header && fields.length > 0 ? headerRow(fields, style) : undefined };
  }
  return writeEncoded(data, target, { encoder: csvEncoder, begin }, run);
};
