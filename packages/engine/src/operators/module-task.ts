import {
  conformed,
  pack,
  unpack,
  type Field,
  type Notes,
  type Packed,
  type TableData,
} from '@strida/columns';
import { importFunction, passAgedBytes } from '@strida/runtime';
import { failureOf, type Failure, type RunOptions, type TaskKind } from '@strida/scheduler';
import { batchBytes } from '../runner/run.ts';

/** A table as it crosses threads. */
export interface SentTable extends Notes {
  readonly fields: readonly Field[];
  readonly packed: Packed;
  readonly bytes: number;
}

export function sentTable({ fields, batches, warnings, rejects }: TableData): SentTable {
  const bytes = batches.reduce((sum, batch) => sum + batchBytes(batch), 0);
  return { fields, packed: pack(batches), bytes, warnings, rejects };
}

export function receivedTable({ fields, packed, warnings, rejects }: SentTable): TableData {
  return { fields, batches: unpack(packed, fields), warnings, rejects };
}

/** The user's code, made to take and give a table's parts. */
export type BatchCode = (table: TableData, options: RunOptions) => Promise<TableData>;
/** Makes that of the user's function. This package does not know the class of the tables that it takes. */
export type CodeAdapter = (code: never) => BatchCode;

/** Runs a module of the user's on a table. What it throws is a value, so that the caller gets that and no `WORKER_FAILED`. */
export function moduleTask(
  loadAdapter: () => CodeAdapter | Promise<CodeAdapter>,
): TaskKind<
  { url: string; schema: readonly Field[] | undefined },
  SentTable,
  SentTable | { failure: Failure }
> {
  return {
    name: 'table.user',
    runsUserCode: true,
    async open({ url, schema }) {
      const adapt = await loadAdapter();
      let code: BatchCode | undefined;
      return async (input) => {
        passAgedBytes(input.bytes);
        code ??= adapt(await importFunction<never>(url));
        try {
          const result = await code(receivedTable(input), {});
          // Here, so that the calling thread has nothing left to convert.
          return sentTable(schema ? conformed(result, schema, 'the schema') : result);
        } catch (error) {
          return { failure: failureOf(error) };
        }
      };
    },
  };
}
