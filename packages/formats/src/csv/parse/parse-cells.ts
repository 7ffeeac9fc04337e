import { dataType, isSigned } from '@strida/columns';
import type { CsvKernel } from '@strida/kernels';
import type { CandidateType } from '../infer/candidate-types.ts';

/** One column's entries in the index. */
export interface ColumnCells {
  readonly first: number;
  readonly stride: number;
  readonly rows: number;
}

const ANY_GROUP_MARK = 1;

/** Parses cells from `row` on, as any type but text. Returns `cells.rows`, or the first row that does not fit. */
export function parseCells(
  { call }: CsvKernel,
  candidate: CandidateType,
  { first, stride, rows }: ColumnCells,
  row: number,
  values: number,
  validity: number,
): number {
  const { type, decimal = '.', thousands = '', isGiven = false } = candidate;
  const { family, Values } = dataType(type);
  const cell = first + row * stride;
  const width = Values.BYTES_PER_ELEMENT;
  const groupMark = thousands === 'any' ? ANY_GROUP_MARK : thousands.charCodeAt(0) || 0;
  call.setNumberStyle(decimal.charCodeAt(0), groupMark, isGiven);
  if (family === 'boolean') return call.parseBools(cell, stride, row, rows, values, validity);
  if (family === 'float') return call.parseFloats(cell, stride, row, rows, values, validity, width);
  if (family !== 'time')
    return call.parseIntegers(cell, stride, row, rows, values, validity, width, isSigned(type));
  call.setDateOrder(candidate.dayFirst ?? false, candidate.isCertain ?? false);
  if (type === 'date') return call.parseDates(cell, stride, row, rows, values, validity);
  return call.parseTimestamps(cell, stride, row, rows, values, validity, type === 'timestamptz');
}
