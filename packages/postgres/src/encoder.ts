import {
  cellReader,
  dataType,
  formatCell,
  isDecimal,
  isString,
  isTime,
  type Field,
  type Vector,
} from '@strida/columns';
import { defineEncoder } from '@strida/engine';
import { parseStrings, textRowEncoder } from '@strida/formats';
import { COPY_REFUSALS, COPY_TARGETS } from '@strida/kernels';
import { bytesOf, quoted } from '@strida/runtime';
import type { ColumnRule } from './column-rules.ts';
import { literalCheck } from './literal-checks.ts';
import type { ServerType } from './server-types.ts';

export interface CopySetup {
  readonly isBinary: boolean;
  readonly hasDecimalCommas: boolean;
  readonly rules: readonly ColumnRule[];
  readonly types: readonly ServerType[];
}

export interface RefusedCell {
  readonly column: number;
  /** Within the batch. */
  readonly row: number;
  readonly reason: (typeof COPY_REFUSALS)[number] | 'time' | 'point';
  readonly value: string;
}

/** A refusal travels as a value, because only the calling thread knows how many rows came before. */
export interface BatchNote {
  readonly rows: number;
  readonly refused?: RefusedCell;
}

class RefusedCellError extends Error {
  readonly cell: Omit<RefusedCell, 'value'>;

  constructor(column: number, row: number, reason: RefusedCell['reason']) {
    super();
    this.cell = { column, row, reason };
  }
}

// More than a message shows.
const SHOWN_BYTES = 256;

function shownCell(vector: Vector, row: number): string {
  const { values, text } = vector;
  if (!text) return formatCell(vector, row);
  const bytes = text.subarray(Number(values[row]), Number(values[row + 1]));
  return quoted(Buffer.from(bytes.subarray(0, SHOWN_BYTES)).toString());
}

type TextCheck = (text: string) => RefusedCell['reason'] | undefined;

const hasNoPoint: TextCheck = (text) => (text.includes('.') ? 'point' : undefined);

function checkedTexts(vector: Vector, column: number, check: TextCheck): Vector {
  const read = cellReader(vector);
  for (let row = 0; row < vector.length; row++) {
    const text = read(row) as string | null;
    const reason = text !== null && check(text);
    if (reason) throw new RefusedCellError(column, row, reason);
  }
  return vector;
}

function parsedTimes(vector: Vector, column: number): Vector {
  const read = cellReader(vector);
  const cells = Array.from({ length: vector.length }, (_, row) => read(row)?.toString().trim() ?? null);
  const { vector: times, misfit } = parseStrings(cells, 'timestamptz', { isExtended: true });
  if (misfit === undefined) return times;
  const rounded = parseStrings([cells[misfit]], 'timestamptz', { isExtended: true, mayRound: true });
  throw new RefusedCellError(column, misfit, rounded.misfit === undefined ? 'rounded' : 'time');
}

/** A double holds a decimal if it gives back the same digits. */
function exactDoubles(vector: Vector, column: number): Vector {
  const read = cellReader(vector);
  const { store } = dataType(vector.type);
  const values = Float64Array.from({ length: vector.length }, (_, row) => {
    const text = read(row);
    if (text !== null && store(Number(text)) !== store(text))
      throw new RefusedCellError(column, row, 'rounded');
    return Number(text);
  });
  return { ...vector, type: 'float64', values };
}

export const copyEncoder = defineEncoder<CopySetup, BatchNote>({
  name: 'postgres',
  kernels: ['format'],
  open({ isBinary, hasDecimalCommas, rules, types }, fields) {
    const records = rules.map(({ target, limit }) => Int32Array.of(COPY_TARGETS.indexOf(target), limit));
    const parses = rules.map(
      ({ target }, at) => (target === 'date' || target === 'timestamp') && !isTime(fields[at].type),
    );
    const floats = rules.map(
      ({ target }, at) => (target === 'real' || target === 'double') && isDecimal(fields[at].type),
    );
    const checks = rules.map(({ target }, at): TextCheck | undefined => {
      if (target === 'literal') return literalCheck(types[at]);
      const isRawText = isString(fields[at].type) && !fields[at].isDigits;
      return target === 'numeric' && isRawText && hasDecimalCommas ? hasNoPoint : undefined;
    });
    function prepared(vector: Vector, column: number): Vector {
      const check = checks[column];
      if (check) return checkedTexts(vector, column, check);
      if (floats[column]) return exactDoubles(vector, column);
      return parses[column] ? parsedTimes(vector, column) : vector;
    }
    const written = fields.map((field, at): Field =>
      parses[at] || floats[at] ? { name: field.name, type: parses[at] ? 'timestamptz' : 'float64' } : field,
    );
    const encode = textRowEncoder(written, {
      prefixes: [...records.map(bytesOf), ''],
      nullText: '',
      writeRows: isBinary ? 'writeBinaryCopyRows' : 'writeTextCopyRows',
      refusal: (column, row, reason) => new RefusedCellError(column, row, COPY_REFUSALS[reason]),
    });
    return (batch, write) => {
      try {
        encode({ length: batch.length, vectors: batch.vectors.map(prepared) }, write);
        return { rows: batch.length };
      } catch (error) {
        if (!(error instanceof RefusedCellError)) throw error;
        const value = shownCell(batch.vectors[error.cell.column], error.cell.row);
        return { rows: batch.length, refused: { ...error.cell, value } };
      }
    };
  },
});
