import { isFloat, isSigned, isString } from '@strida/columns';
import { StridaError } from '@strida/runtime';
import { partsOf, type Table } from '@strida/table';
import { readCsv } from '../read-csv.ts';
import { trimSpaces } from './lines.ts';
import type { ParsedColumn, ParsedColumns, TextBody } from './split-columns.ts';

/** What the caller can take for a column, besides its text. `number` is whole or float, as the cells are. */
export type WantedKind = 'float' | 'whole' | 'number' | 'text';

/** The fast reader knows one comment mark, and only at the start of a line. */
function commentsFillLines(bytes: Buffer, marks: readonly string[]): boolean {
  return marks.every((mark, index) => {
    for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at)) {
      if (index > 0 || (at > 0 && bytes[at - 1] !== 10)) return false;
      at = bytes.indexOf(10, at);
      if (at < 0) break;
    }
    return true;
  });
}

async function readTable(body: TextBody, wanted: readonly WantedKind[]): Promise<Table | undefined> {
  const { delimiter, comments } = body.dialect;
  const bytes = body.bytes.subarray(body.start.at);
  if (typeof delimiter !== 'string' && delimiter !== null) return undefined;
  if ((delimiter ?? ' ').length > 1 || !commentsFillLines(bytes, comments)) return undefined;
  const names = body.firstRow.map((_, index) => `column_${index + 1}`);
  const schema: Record<string, 'string' | 'float64'> = Object.fromEntries(
    names.map((name) => [name, 'string']),
  );
  body.kept.forEach((index, column) => {
    const name = names.at(index)!;
    if (wanted[column] === 'float') schema[name] = 'float64';
    else if (wanted[column] !== 'text') delete schema[name];
  });
  try {
    return await readCsv(bytes, {
      schema,
      delimiter: delimiter ?? ' ',
      skipSpaces: delimiter === null,
      comment: comments[0] ?? '',
      quote: '',
      skipRows: 0,
      decimal: '.',
      thousands: '',
      header: false,
      nullValues: [],
      limit: Number.isFinite(body.maxRows) ? body.maxRows : undefined,
    });
  } catch (error) {
    // The line-by-line reader either takes what this one refused, or says why not in NumPy's terms.
    if (error instanceof StridaError && error.code !== 'WORKER_FAILED') return undefined;
    throw error;
  }
}

/** The columns by way of the CSV reader, or undefined wherever its rules could give another result than NumPy's. */
export async function fastColumns(
  body: TextBody,
  wanted: readonly WantedKind[],
): Promise<ParsedColumns | undefined> {
  const { kept, firstRow, dialect } = body;
  const width = firstRow.length;
  const places = kept.map((index) => (index < 0 ? index + width : index));
  if (body.skipFooter > 0 || wanted.every((kind) => kind === 'text')) return undefined;
  if (places.some((place) => place < 0 || place >= width) || new Set(places).size < places.length)
    return undefined;
  if (!body.ragged && kept.length !== width) return undefined;
  const spaced = dialect.delimiter === null;
  if (dialect.delimiter === ' ' || (spaced && !onlyPlainSpaces(body.bytes.subarray(body.start.at))))
    return undefined;

  const table = await readTable(body, wanted);
  if (!table || table.warnings.some(({ code }) => code !== 'SKIPPED_COMMENTS')) return undefined;
  const { fields, batches } = partsOf(table);
  if (fields.length !== width) return undefined;
  // Between runs of white space there is no empty cell.
  if (spaced && batches.some(({ vectors }) => vectors.some(({ nullCount }) => nullCount > 0)))
    return undefined;

  const columns: ParsedColumn[] = [];
  for (const [column, place] of places.entries()) {
    const { name, type } = fields[place];
    if (isString(type)) {
      const [front, back] = [dialect.trimLines && place === 0, dialect.trimLines && place === width - 1];
      const cells = table.column(name).toArray() as (string | null)[];
      columns.push(
        cells.map((cell) => (dialect.trimCells ? (cell ?? '').trim() : trimSpaces(cell ?? '', front, back))),
      );
    } else if (isSigned(type) || (isFloat(type) && wanted[column] !== 'whole')) {
      columns.push({ whole: isSigned(type), blocks: batches.map(({ vectors }) => vectors[place]) });
    } else return undefined;
  }
  return { rows: table.numRows, columns };
}

/** Whether the space is the only white space inside lines: the fast reader splits at no other. */
function onlyPlainSpaces(bytes: Buffer): boolean {
  // Tab, vertical tab, form feed, and the first bytes of Unicode's other spaces.
  return ![9, 11, 12, 0xc2, 0xe1, 0xe2, 0xe3, 0xef].some((byte) => bytes.includes(byte));
}
