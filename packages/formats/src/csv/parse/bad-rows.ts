// The wording of each way in which a row can be bad.
import { decimalTypeOf, isDecimal, isNumber, misfitHint, OR_SKIP, spellingText } from '@strida/columns';
import { plural, quoted, StridaError } from '@strida/runtime';
import type { CandidateType } from '../infer/candidate-types.ts';
import { AMOUNT, LONGEST_VALUE } from '../sniff/cell-patterns.ts';
import type { BadRow } from './chunk.ts';

export type RowProblem = Omit<BadRow, 'line' | 'text'>;

export function rowError(
  { code, reason, remedy, column }: RowProblem,
  file: string | undefined,
  line: number,
): StridaError {
  return new StridaError(code, `${reason}. ${remedy}`, { file, line, column });
}

/** Whether the fault lies at some line of the input, so that a read which stops sooner or starts elsewhere may not meet it. */
export function isRowError(error: unknown): error is StridaError & { line: number } {
  return error instanceof StridaError && error.line !== undefined;
}

export function wrongCellCount(found: number, expected: number): RowProblem {
  const mend =
    found < expected ? "Fill short rows with shortRows: 'pad'" : 'Quote any cell that holds the delimiter';
  return {
    code: 'RAGGED_ROW',
    reason: `the row has ${plural(found, 'cell')}, but the table has ${plural(expected, 'column')}`,
    remedy: `${mend}, ${OR_SKIP}`,
  };
}

export const OPEN_QUOTE: RowProblem = {
  code: 'UNCLOSED_QUOTE',
  reason: 'a quote opens in this row and is never closed',
  remedy: `Close it, read quotes as plain characters with quote: '', ${OR_SKIP}`,
};

export const BAD_QUOTE: RowProblem = {
  ...OPEN_QUOTE,
  reason: 'a quote opens in this row and is not closed: the next one, on a later line, does not end a cell',
};

export function badEncoding(encoding: string = 'utf-8', isHeader: boolean = false): RowProblem {
  return {
    code: 'BAD_ENCODING',
    reason: `the row has bytes that are not valid ${encoding}`,
    remedy: `If the file is in another encoding, set the encoding option${isHeader ? '.' : `; else mend the row, ${OR_SKIP}`}`,
  };
}

export function rowTooLong(limit: number): RowProblem {
  return {
    code: 'LIMIT_EXCEEDED',
    reason: `the row that starts here is longer than ${limit} bytes`,
    remedy: 'Look for a quote left open, or raise the maxRowBytes option.',
  };
}

const GROUPED = /^[-+−]?\d{1,3}([,.' ])(?:\d{2,3}\1)*\d{3}(?:(?!\1)[.,]\d+)?$/;

/** The option that a number needs, if its spelling is what keeps it from fitting. */
function optionFor(
  column: string,
  { type, format, decimal, thousands }: CandidateType,
  cell: string,
): string | undefined {
  if (!isNumber(type) || format || cell.length > LONGEST_VALUE || !/\d/.test(cell)) return undefined;
  const mark = GROUPED.exec(cell)?.[1];
  // With the other decimal mark, 1.234,5 shows by its comma that the point parts thousands.
  if (mark && mark !== thousands && (mark !== decimal || /[.,]/.test(cell.replaceAll(mark, ''))))
    return `thousands: ${mark === "'" ? `"'"` : `'${mark}'`}`;
  if (decimal === '.' && !mark && /^[-+−]?\d+,\d+$/.test(cell)) return "decimal: ','";
  const named = cell.endsWith('%') ? 'percent' : AMOUNT.test(cell) && 'accounting';
  return named ? `formats: { ${quoted(column)}: '${named}' }` : undefined;
}

function remedyFor(column: string, candidate: CandidateType, cell: string, currency?: string): string {
  const { type, format, decimal = '.', thousands = '' } = candidate;
  const option = optionFor(column, candidate, cell);
  if (option) return `Read it with ${option}`;
  const hint = misfitHint(type, candidate, currency);
  if (format) return `${hint}Mend the format or the cell`;
  const isPlain = isDecimal(type) && decimalTypeOf(cell.replaceAll(thousands, '').replace(decimal, '.'));
  return hint + (isPlain ? 'Give it more digits, set it to string' : 'Set its type to string');
}

export function wrongType(
  column: string,
  candidate: CandidateType,
  text: string,
  currency?: string,
): RowProblem {
  const { type } = candidate;
  return {
    code: 'TYPE_MISMATCH',
    column,
    reason: `column ${quoted(column)} is ${type}${spellingText(candidate, currency)} but holds ${quoted(text)}`,
    remedy: `${remedyFor(column, candidate, text.trim(), currency)}, ${OR_SKIP}`,
  };
}
