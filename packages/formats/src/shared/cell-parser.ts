// Reads numbers, booleans and times for other callers than CSV, with the parsers of CSV and of `cast`.
import {
  bitmapBytes,
  countBits,
  currencyIn,
  dataType,
  hasBit,
  isPresent,
  setBit,
  setSpelling,
  valueBytes,
  valuesOver,
  type ColumnType,
  type Spelling,
  type Vector,
} from '@strida/columns';
import { CsvKernel, NO_BYTE, Report } from '@strida/kernels';
import { bytesOf, copyBytes } from '@strida/runtime';

// How far the kernel may read or scribble past an end.
const SLACK = 64;
// A kernel's memory never shrinks, so one that a huge text has swollen is let go.
const KEPT_KERNEL_BYTES = 64 * 1024 * 1024;

/** How the cells are written, and what times may be beyond what a cast takes. */
export interface CellRules extends Spelling {
  /** Of amounts, if an earlier cell of the column has shown it. */
  readonly currency?: string;
  /** Infinities and signed years are read, and 03/04/2024, which needs an order, is not. */
  readonly isExtended?: boolean;
  /** Digits past the microsecond are dropped, where otherwise they do not fit. */
  readonly mayRound?: boolean;
  /** For doubles: asks for `lostRow`. */
  readonly watchesDigits?: boolean;
}

export interface ParsedCells {
  /** The first row that does not fit, if there is one. */
  readonly misfit: number | undefined;
  /** The first row whose digits do not come back from its double, if there is one. */
  readonly lostRow: number | undefined;
  /** The kernel's `Evidence`. */
  readonly evidence: number;
  /** Of amounts, if it is known by now. */
  readonly currency: string | undefined;
}

let threadKernel: CsvKernel | undefined;

function newKernel(): CsvKernel {
  const kernel = new CsvKernel();
  kernel.call.setQuote(NO_BYTE, NO_BYTE);
  kernel.call.setNullTexts(0, 0);
  return kernel;
}

const after = (end: number): number => Math.ceil(end / SLACK + 1) * SLACK;

/** Parses columns whose cells lie in one text, a column in a call. It holds the thread's kernel until the next is made. */
export class CellParser {
  private readonly kernel: CsvKernel;
  private readonly rows: number;
  private readonly text: number;
  /** For each row, the address before its cell and the cell's end. */
  private readonly cells: number;

  constructor(text: Uint8Array, rows: number) {
    const kernel = (this.kernel = threadKernel ?? newKernel());
    this.rows = rows;
    this.text = after(kernel.heapStart);
    this.cells = after(this.text + text.length);
    kernel.reserve(this.cells + 8 * rows);
    copyBytes(text, kernel.bytes, this.text);
    threadKernel = kernel.bytes.length > KEPT_KERNEL_BYTES ? undefined : kernel;
  }

  /** Says where a row's cell is in the text. An empty one fits no type. */
  setCell(row: number, start: number, end: number): void {
    const { words } = this.kernel;
    const pair = (this.cells >>> 2) + 2 * row;
    words[pair] = this.text + start - 1;
    words[pair + 1] = this.text + end;
  }

  /** Gives a row a cell that is no longer than the one at `start`, in that one's place. */
  replaceCell(row: number, start: number, cell: string): void {
    this.setCell(row, start, start + this.kernel.bytes.write(cell, this.text + start));
  }

  /** Fills in a vector's values. Each row that it does not mark as missing must have been given a cell. */
  parseInto(vector: Vector, rules: CellRules): ParsedCells {
    const { kernel, rows, cells } = this;
    const { type, validity, nullCount } = vector;
    const target = bytesOf(vector.values);
    const filled = after(cells + 8 * rows);
    const values = after(filled + bitmapBytes(rows));
    // A float32 is parsed as a double first.
    kernel.reserve(after(values + Math.max(target.length, 8 * rows)));
    if (validity) for (let row = 0; row < rows; row++) if (!hasBit(validity, row)) this.setCell(row, 0, 0);
    kernel.bytes.fill(0, values, values + target.length);

    setSpelling(kernel, { isGiven: true, ...rules }, rules.currency);
    kernel.call.setTimeRules(rules.isExtended ?? false, rules.mayRound ?? false);
    kernel.call.beginColumn(filled, rows);
    if (rules.watchesDigits) kernel.call.watchDigits();
    let end = dataType(type).parse!(kernel.call, cells, 8, 0, rows, values, filled);
    const lost =
      rules.watchesDigits && end === rows ? kernel.call.findLostDigits(cells, 8, rows, values) : rows;
    copyBytes(kernel.bytes.subarray(values, values + target.length), target);

    // The kernel takes a blank cell for a missing value, which only CSV means by it.
    if (end < rows || kernel.reported(Report.nulls) !== nullCount) {
      const bits = kernel.bytes.subarray(filled);
      for (let row = 0; row < end; row++) if (isPresent(vector, row) && !hasBit(bits, row)) end = row;
    }
    const evidence = kernel.reported(Report.evidence);
    return {
      misfit: end < rows ? end : undefined,
      lostRow: lost < rows ? lost : undefined,
      evidence,
      currency: currencyIn(kernel),
    };
  }
}

/** Strings as a vector for the calling thread's own use. */
export function parseStrings(
  strings: readonly (string | null)[],
  type: ColumnType,
  rules: CellRules = {},
): ParsedCells & { readonly vector: Vector } {
  const { length } = strings;
  const parser = new CellParser(Buffer.from(strings.map((cell) => cell?.toWellFormed()).join('')), length);
  const validity = new Uint8Array(bitmapBytes(length));
  for (let row = 0, end = 0; row < length; row++) {
    if (strings[row] === null) continue;
    setBit(validity, row);
    parser.setCell(row, end, (end += Buffer.byteLength(strings[row]!)));
  }
  const nullCount = length - countBits(validity, length);
  const values = valuesOver(type, new ArrayBuffer(valueBytes(type, length)), 0, length);
  const vector = { type, length, nullCount, validity: nullCount > 0 ? validity : null, values, text: null };
  return { vector, ...parser.parseInto(vector, rules) };
}
