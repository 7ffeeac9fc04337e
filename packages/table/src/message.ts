// Tables and columns as plain data, which crosses threads without their cells being copied.
import type { Field, TableData, Vector } from '@strida/columns';
import { reportSharedBytes } from '@strida/runtime';
import { columnOf, fieldOfColumn, vectorsOf, type Column } from './column.ts';
import { partsOf, tableOf, type Table } from './table.ts';

export interface ColumnMessage {
  readonly field: Field;
  readonly vectors: readonly Vector[];
}

/** The receiving thread keeps the memory alive too, so its collector must hear of it. */
function reportReceived(vectors: readonly Vector[]): void {
  reportSharedBytes(
    vectors.reduce((sum, { values, text }) => sum + values.byteLength + (text?.length ?? 0), 0),
  );
}

export function tableToMessage(table: Table): TableData {
  const { fields, batches, warnings, rejects } = partsOf(table);
  // Cloning would pass over a batch's `vectors` where that is a getter.
  return { fields, batches: batches.map(({ length, vectors }) => ({ length, vectors })), warnings, rejects };
}

export function tableFromMessage({ fields, batches, ...notes }: TableData): Table {
  reportReceived(batches.flatMap(({ vectors }) => vectors));
  return tableOf(fields, batches, notes);
}

export function columnToMessage(column: Column): ColumnMessage {
  return { field: fieldOfColumn(column), vectors: vectorsOf(column) };
}

export function columnFromMessage({ field, vectors }: ColumnMessage): Column {
  reportReceived(vectors);
  return columnOf(field, vectors);
}
