import { bytesOf, quoted } from '@strida/core';
import { TextRows } from '@strida/csv';
import { COPY_REFUSALS, COPY_TARGETS } from '@strida/kernels';
import { defineEncoder, formatStored, type Vector } from '@strida/table';
import type { ColumnRule } from './column-rules.ts';

export interface CopySetup {
  readonly isBinary: boolean;
  readonly rules: readonly ColumnRule[];
}

export interface RefusedCell {
  readonly column: number;
  /** Within the batch. */
  readonly row: number;
  readonly reason: (typeof COPY_REFUSALS)[number];
  readonly value: string;
}

/** A refusal travels as a value, because only the calling thread knows how many rows came before. */
export interface BatchNote {
  readonly rows: number;
  readonly refused?: RefusedCell;
}

class Refusal extends Error {
  readonly cell: Omit<RefusedCell, 'value'>;

  constructor(column: number, row: number, reason: number) {
    super();
    this.cell = { column, row, reason: COPY_REFUSALS[reason] };
  }
}

// More than a message shows.
const SHOWN_BYTES = 256;

function shownCell({ type, values, text }: Vector, row: number): string {
  if (type === 'bool') return String(((Number(values[row >> 3]) >> (row & 7)) & 1) === 1);
  if (!text) return formatStored(type, values[row]);
  const bytes = text.subarray(Number(values[row]), Number(values[row + 1]));
  return quoted(Buffer.from(bytes.subarray(0, SHOWN_BYTES)).toString());
}

export const copyEncoder = defineEncoder<CopySetup, BatchNote>({
  name: 'postgres',
  kernels: ['format'],
  open({ isBinary, rules }, fields) {
    const records = rules.map(({ target, limit }) => Int32Array.of(COPY_TARGETS.indexOf(target), limit));
    const rows = new TextRows(fields, {
      joints: [...records.map(bytesOf), ''],
      nullText: '',
      writeRows: isBinary ? 'writeBinaryCopyRows' : 'writeTextCopyRows',
      refusal: (column, row, reason) => new Refusal(column, row, reason),
    });
    return (batch, write) => {
      try {
        rows.encode(batch, write);
        return { rows: batch.length };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const { cell } = error;
        return {
          rows: batch.length,
          refused: { ...cell, value: shownCell(batch.vectors[cell.column], cell.row) },
        };
      }
    };
  },
});
