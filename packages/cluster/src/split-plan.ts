import type { Field } from '@strida/columns';
import { isScan, sourcesOf, whyNotDistributed, type Plan, type QuerySource } from '@strida/engine';
import type { CsvOptions } from '@strida/formats';
import { StridaError } from '@strida/runtime';
import type { SourceId } from './jobs.ts';

export interface ClusterInput {
  readonly format: 'csv' | 'parquet';
  readonly paths: readonly string[];
  readonly options: CsvOptions;
}

export interface SplitPlan {
  readonly plan: Plan<SourceId>;
  readonly input: ClusterInput;
  /** The right sides of its joins, in the order of the numbers in their ids. */
  readonly tables: readonly Plan<QuerySource>[];
}

export function unsupported(reason: string): StridaError {
  return new StridaError('UNSUPPORTED_PLAN', `This query cannot run on a cluster: ${reason}`);
}

function inputOf(source: QuerySource): ClusterInput {
  const { format, paths, options = {} } = source.toJSON() as Partial<ClusterInput>;
  if ((format !== 'csv' && format !== 'parquet') || !paths)
    throw unsupported('it must start with scanCsv or scanParquet of files that every machine can read.');
  if (options.limit !== undefined)
    throw unsupported('the limit option needs the rows in order on one machine.');
  if (options.onBadRow === 'skip')
    throw unsupported(
      "a reader's onBadRow: 'skip' runs on one machine only. Read doubtful columns as text, and check them with validate.",
    );
  return { format, paths, options };
}

/** Refuses, before anything starts, what ranges cannot do on their own. */
export function checkDistributes(whole: Plan<QuerySource>): void {
  inputOf(sourcesOf(whole)[0]);
  const reason = whyNotDistributed(whole);
  if (reason) throw unsupported(reason);
}

export function splitPlan(whole: Plan<QuerySource>): SplitPlan {
  const input = inputOf(sourcesOf(whole)[0]);
  const tables: Plan<QuerySource>[] = [];
  function convert(plan: Plan<QuerySource>): Plan<SourceId> {
    if (isScan(plan)) return { op: 'source', source: 'input' };
    return {
      ...plan,
      input: convert(plan.input),
      right: plan.right && { op: 'source', source: `table-${tables.push(plan.right) - 1}` },
    };
  }
  return { plan: convert(whole), input, tables };
}

/** A source that has columns and no rows, for checking a plan and for the steps after a grouping. */
export function emptySource(
  names: readonly string[],
  fieldsOf: (columns: readonly string[]) => readonly Field[] | Promise<readonly Field[]>,
): QuerySource {
  return {
    label: 'the input',
    paths: [],
    toJSON: () => ({}),
    open: () => ({
      names,
      notes: () => ({}),
      reader: async (columns) => ({ fields: await fieldsOf(columns), run: async function* () {} }),
    }),
  };
}
