import type { Field } from '@strida/columns';
import type { Plan, QuerySource } from '@strida/engine';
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

const AFTER_GROUPING = 'It can follow a groupBy, or run on the output afterwards.';

const groups = ({ op }: Plan<unknown>): boolean => op === 'aggregate' || op === 'unique' || op === 'describe';

/** Whether the plan gathers rows into groups, which one job then merges and takes through the steps that follow. */
export function hasGrouping(plan: Plan<unknown>): boolean {
  return plan.op !== 'source' && (groups(plan) || hasGrouping(plan.input));
}

function inputOf(source: QuerySource): ClusterInput {
  const { format, paths, options = {} } = source.toJSON() as Partial<ClusterInput>;
  if ((format !== 'csv' && format !== 'parquet') || !paths)
    throw unsupported('it must start with scanCsv or scanParquet of files that every machine can read.');
  if (options.limit !== undefined)
    throw unsupported('the limit option needs the rows in order on one machine.');
  if (options.onBadRow === 'skip')
    throw unsupported("onBadRow: 'skip' has nowhere to keep the rejected rows.");
  return { format, paths, options };
}

/** Refuses, before anything starts, what ranges cannot do on their own. */
export function splitPlan(whole: Plan<QuerySource>): SplitPlan {
  const tables: Plan<QuerySource>[] = [];
  let input!: ClusterInput;
  function convert(plan: Plan<QuerySource>): Plan<SourceId> {
    if (plan.op === 'source') {
      input = inputOf(plan.source);
      return { op: 'source', source: 'input' };
    }
    const converted = convert(plan.input);
    if (!hasGrouping(converted)) {
      if (plan.op === 'sort' || plan.op === 'limit')
        throw unsupported(`${plan.op} needs all the rows in one place. ${AFTER_GROUPING}`);
      if (plan.op === 'join' && plan.how === 'full')
        throw unsupported(`a full join must know every match before it ends. ${AFTER_GROUPING}`);
      // Quotes in users' text are escaped, so only an operator can match.
      const uses = (op: string): boolean =>
        plan.op === 'aggregate' && JSON.stringify(plan.columns).includes(`"op":"${op}"`);
      if (uses('nUnique') && uses('last'))
        throw unsupported('nUnique beside last needs all the rows in one place.');
      if (uses('median')) throw unsupported("median needs all of a group's values in one place.");
    }
    if (plan.op !== 'join') return { ...plan, input: converted };
    return {
      ...plan,
      input: converted,
      right: { op: 'source', source: `table-${tables.push(plan.right) - 1}` },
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
