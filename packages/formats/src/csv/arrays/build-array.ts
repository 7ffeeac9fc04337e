import {
  checkedArrayBytes,
  floatOfText,
  integerOfText,
  isText,
  namedDtype,
  ndarray,
  scalarWriter,
  type Dtype,
  type NDArray,
} from '@strida/core';
import { allocateShared, invalidArgument, quoted, StridaError, typeMismatch } from '@strida/runtime';
import { fastColumns, type WantedKind } from './fast-columns.ts';
import { boolOfText, inferDtype, sized } from './infer-dtype.ts';
import { scalarFieldsOf, type ScalarField } from './scalar-fields.ts';
import { splitColumns, type ParsedColumn, type ParsedColumns, type TextBody } from './split-columns.ts';

/** How cells become an array. */
export interface ArraySpec {
  /** Null infers a type for each column. */
  dtype: Dtype | null;
  /** The field names, for a dtype that has none. */
  names?: readonly string[];
  /** Whether bools are written true and false, or else as whole numbers. */
  boolWords: boolean;
  /** Cells that stand for a gap. With none, a gap is an error. */
  missing: ReadonlySet<string>;
  /** Whether a cell that cannot be read counts as a gap too. */
  loose: boolean;
  /** Each column's value for a gap, where the caller gave one. */
  fills: readonly unknown[];
  ndmin: number;
  /** What mends a cell that cannot be read. */
  remedy: string;
}

const DEFAULT_FILLS: Record<string, unknown> = { b: false, i: -1, f: NaN, M: null };

/** What reads a trimmed cell, and gives undefined if it holds no such value. */
function parserFor({ kind }: Dtype, boolWords: boolean): (cell: string) => unknown {
  if (kind === 'b' && boolWords) return boolOfText;
  if (kind === 'f') return floatOfText;
  return kind === 'M' ? (cell) => cell : integerOfText;
}

function fillColumn(
  view: DataView,
  rowBytes: number,
  field: ScalarField,
  index: number,
  data: ParsedColumns,
  body: TextBody,
  how: ArraySpec,
): void {
  const { dtype, offset } = field;
  const write = scalarWriter(dtype);
  const column: ParsedColumn = data.columns[index];
  // NumPy's -1 wraps round in an unsigned type.
  const usual = dtype.kind === 'u' ? 2n ** BigInt(8 * dtype.itemsize) - 1n : DEFAULT_FILLS[dtype.kind];
  const fill = how.fills[index] ?? (how.dtype === null && isBlank(column, how.missing) ? false : usual);
  const unreadable = (cell: string): never => {
    throw typeMismatch(`${quoted(cell)} cannot be read as ${dtype.name}. ${how.remedy}`);
  };
  let row = 0;
  try {
    if (!Array.isArray(column)) {
      for (const { values, length, validity } of column.blocks) {
        if (validity && how.missing.size === 0) unreadable('');
        for (let at = 0; at < length; at++, row++) {
          const isGap = validity && !((validity[at >> 3] >> (at & 7)) & 1);
          write(view, offset + row * rowBytes, isGap ? fill : values[at]);
        }
      }
    } else if (isText(dtype)) {
      for (; row < data.rows; row++) write(view, offset + row * rowBytes, column[row]);
    } else {
      const parse = parserFor(dtype, how.boolWords);
      for (; row < data.rows; row++) {
        const cell = column[row].trim();
        const isGap = how.missing.has(cell);
        const value = isGap && dtype.kind === 'M' ? undefined : parse(cell);
        write(view, offset + row * rowBytes, value ?? (isGap || how.loose ? fill : unreadable(cell)));
      }
    }
  } catch (error) {
    if (!(error instanceof StridaError)) throw error;
    const place = { file: body.file, line: data.lines?.[row], column: how.names?.[index] };
    throw new StridaError(error.code, `column ${body.kept[index]}: ${error.message}`, place);
  }
}

function isBlank(column: ParsedColumn, missing: ReadonlySet<string>): boolean {
  return Array.isArray(column) && column.every((cell) => missing.has(cell.trim()));
}

function itemType({ columns }: ParsedColumns, { dtype, names, missing }: ArraySpec): Dtype {
  if (dtype?.names) return dtype;
  const types = columns.map((column) => dtype ?? inferDtype(column, missing));
  if (types.length === 0) return dtype ?? inferDtype({ whole: false, blocks: [] }, missing);
  // A column of nothing but gaps has no say in whether the result is a plain matrix.
  const [first = types[0], ...others] = types.filter((_, index) => !isBlank(columns[index], missing));
  if (!names && others.every((type) => type.equals(first))) return sized(first, columns);
  const fieldTypes = types.map((type, index) => sized(type, [columns[index]]));
  return namedDtype(fieldTypes, names);
}

/** Axes of length 1 are dropped, down to `ndmin` of them. */
function finalShape(full: number[], ndmin: number): number[] {
  if (full.length <= ndmin) return full.length < ndmin ? [...full, 1] : full;
  const shape = full.filter((length) => length !== 1);
  return shape.length < ndmin ? [1] : shape;
}

function arrayOfColumns(data: ParsedColumns, body: TextBody, how: ArraySpec): NDArray {
  const type = itemType(data, how);
  const width = data.columns.length;
  const fields = type.names
    ? scalarFieldsOf(type)
    : data.columns.map((_, index) => ({ dtype: type, offset: index * type.itemsize }));
  const rowBytes = type.itemsize * (type.names ? 1 : width);
  const full = type.names || width === 0 ? [data.rows] : [data.rows, width];
  const buffer = allocateShared(checkedArrayBytes(full, type));
  const view = new DataView(buffer);
  fields.forEach((field, index) => fillColumn(view, rowBytes, field, index, data, body, how));
  return ndarray(finalShape(full, how.ndmin), { dtype: type, buffer });
}

function wantedOf({ kept, firstRow }: TextBody, { dtype }: ArraySpec): WantedKind[] {
  if (dtype === null)
    return kept.map((index) =>
      floatOfText(firstRow.at(index)?.trim() ?? '') === undefined ? 'text' : 'number',
    );
  if (dtype.subdtype)
    throw invalidArgument('The dtype is a sub-array. Give its base type, and reshape the result.');
  const types = dtype.names ? scalarFieldsOf(dtype).map((field) => field.dtype) : kept.map(() => dtype);
  return types.map(({ kind, itemsize }) => {
    if (kind === 'V') throw invalidArgument('Text cannot be read as void. Use S or U.');
    if (itemsize === 0 && dtype.names)
      throw invalidArgument(
        "A text field needs a length, such as 'U10'. genfromtxt with dtype: null finds it.",
      );
    return kind === 'f' ? 'float' : kind === 'i' || kind === 'u' ? 'whole' : 'text';
  });
}

/** Reads a body's rows as an array, through the fast reader where that gives the same. */
export async function buildArray(body: TextBody, how: ArraySpec): Promise<NDArray> {
  const wanted = wantedOf(body, how);
  const fast = await fastColumns(body, wanted);
  try {
    if (fast) return arrayOfColumns(fast, body, how);
  } catch (error) {
    // Only the line-by-line reader can say on which line the fault is.
    if (!(error instanceof StridaError)) throw error;
  }
  return arrayOfColumns(splitColumns(body), body, how);
}
