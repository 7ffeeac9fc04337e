import { checkArray, isNumeric, plainText, scalarReader, type Dtype, type NDArray } from '@strida/core';
import { filePath, gzipped, writeWholeFile, type Produce } from '@strida/io';
import {
  checkOptions,
  invalidArgument,
  plural,
  rule,
  typeMismatch,
  type Rules,
  type StridaError,
} from '@strida/runtime';
import {
  formatFloat,
  formatInteger,
  formatText,
  parseFormat,
  takesIntegers,
  type Conversion,
} from './printf.ts';
import { scalarFieldsOf } from './scalar-fields.ts';
import { listOf, oneOrList } from './text-options.ts';

/** How `savetxt` writes. */
export interface SavetxtOptions {
  /** A printf format for every cell (`%.18e` by default), a list with one for each column, or one for the whole row. */
  fmt?: string | readonly string[];
  /** What stands between cells, a space by default. A format for the whole row has its own. */
  delimiter?: string;
  /** What ends a line. */
  newline?: string;
  /** Text before the rows, written as a comment. */
  header?: string;
  /** Text after the rows, written as a comment. */
  footer?: string;
  /** What starts each line of the header and footer, `'# '` by default. */
  comments?: string;
}

const RULES: Rules<SavetxtOptions> = {
  fmt: oneOrList('a string', (value) => typeof value === 'string'),
  delimiter: rule.text,
  newline: rule.text,
  header: rule.text,
  footer: rule.text,
  comments: rule.text,
};

const FLUSH_CHARACTERS = 256 * 1024;

function cellText(
  type: Dtype,
  view: DataView,
  conversion: Conversion,
  column: number,
): (at: number) => string {
  if (conversion.letter === 's') {
    const text = plainText(type, view);
    return (at) => formatText(text(at), conversion);
  }
  const mismatch = (found: string, remedy: string): StridaError =>
    typeMismatch(
      `Column ${column} holds ${found}, which %${conversion.letter} cannot write. Give it ${remedy} in fmt.`,
    );
  if (!isNumeric(type)) throw mismatch(type.toString(), '%s');
  const read = scalarReader(type);
  if (!takesIntegers(conversion)) return (at) => formatFloat(Number(read(view, at)), conversion);
  return (at) => {
    const value = read(view, at);
    if (typeof value === 'number' && !Number.isFinite(value)) throw mismatch(String(value), '%.0f');
    return formatInteger(typeof value === 'bigint' ? value : Number(value), conversion);
  };
}

function rowFormat(
  fmt: string | readonly string[],
  delimiter: string,
  columns: number,
): ReturnType<typeof parseFormat> {
  const repeats = typeof fmt === 'string' && parseFormat(fmt).conversions.length === 1;
  const format = parseFormat(
    (repeats ? Array<string>(columns).fill(fmt) : listOf(fmt)).join(delimiter.replaceAll('%', '%%')),
  );
  if (format.conversions.length === columns) return format;
  throw invalidArgument(
    `fmt has ${plural(format.conversions.length, 'conversion')}, but the array has ${plural(columns, 'column')}.`,
  );
}

/** Writes a list, a matrix or a list of records as text, gzipped if the path ends in `.gz`. */
export async function savetxt(path: string | URL, a: NDArray, options: SavetxtOptions = {}): Promise<void> {
  checkArray(a);
  checkOptions(options, RULES);
  const { fmt = '%.18e', delimiter = ' ', newline = '\n', header, footer, comments = '# ' } = options;
  const { dtype, shape, strides } = a;
  if (shape.length !== 1 && (shape.length !== 2 || dtype.names)) {
    throw invalidArgument(
      `savetxt writes one axis of records or up to two of plain values, not ${shape.length}. Reshape the array, or use save.`,
    );
  }
  const slots =
    shape.length === 1
      ? scalarFieldsOf(dtype)
      : Array.from({ length: shape[1] }, (_, index) => ({ dtype, offset: index * strides[1] }));
  const { conversions, after } = rowFormat(fmt, delimiter, slots.length);
  const view = new DataView(a.buffer);
  const cells = slots.map((slot, column) => cellText(slot.dtype, view, conversions[column], column));
  const remark = (text?: string): string =>
    text ? comments + text.split('\n').join(`\n${comments}`) + newline : '';

  function* blocks(): Generator<Buffer> {
    let text = remark(header);
    for (let row = 0, at = a.offset; row < shape[0]; row++, at += strides[0]) {
      for (let column = 0; column < cells.length; column++)
        text += conversions[column].before + cells[column](at + slots[column].offset);
      text += after + newline;
      if (text.length < FLUSH_CHARACTERS) continue;
      yield Buffer.from(text);
      text = '';
    }
    yield Buffer.from(text + remark(footer));
  }

  const file = filePath(path);
  const produce: Produce = async (write) => {
    for (const bytes of blocks()) await write(bytes);
  };
  await writeWholeFile(file, file.endsWith('.gz') ? gzipped(produce) : produce);
}
