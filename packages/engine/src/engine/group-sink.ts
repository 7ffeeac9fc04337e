import type { ColumnType, Field } from '@strida/columns';
import { AGGREGATORS } from './aggregates.ts';
import { converted, viewOf, type Col } from './cols.ts';
import { colIn, frameOf, type Frame } from './frame.ts';
import { groupRows, oneGroup, partsOfKeys, type Groups } from './grouping.ts';
import { allRows, gather, rowsAsCol } from './masks.ts';
import { RowFaultError } from './row-fault.ts';
import type { Arranged } from './sinks.ts';
import type { Workbench } from './workbench.ts';

export interface Measure {
  readonly op: string;
  /** Its argument's column and type. Counting rows has none. */
  readonly input: Field | undefined;
  readonly result: Field;
  /** For messages. */
  readonly column: string | undefined;
}

export interface Grouping {
  readonly keys: readonly Field[];
  readonly measures: readonly Measure[];
}

/** Where a group first appeared. It orders groups that different threads have merged. */
export const ORDINAL: Field = { name: '@', type: 'float64' };
export const PARTS = 16;
// Fewer groups than this are merged by one task.
const SPLIT_GROUPS = 8192;

const inputType = ({ input }: Measure): ColumnType => input?.type ?? 'bool';
const distinctInputs = ({ measures }: Grouping): Field[] =>
  measures.flatMap(({ op, input }) => (op === 'nUnique' ? [input!] : []));

/** Whether partial results are the rows themselves. Distinct values can be kept as further keys, but that would reorder `last`. */
export function keepsRows(grouping: Grouping): boolean {
  const has = (op: string): boolean => grouping.measures.some((measure) => measure.op === op);
  return has('median') || (has('nUnique') && has('last'));
}

function uniqueFields(fields: readonly Field[]): Field[] {
  return [...new Map(fields.map((field) => [field.name, field])).values()];
}

function stateFields(measure: Measure): Field[] {
  const types = measure.op === 'nUnique' ? [] : AGGREGATORS[measure.op].stateTypes(inputType(measure));
  return types.map((type, index) => ({ name: `${measure.result.name}.${index}`, type }));
}

export function inputFields({ keys, measures }: Grouping): Field[] {
  return uniqueFields([...keys, ...measures.flatMap(({ input }) => input ?? [])]);
}

export function partialFields(grouping: Grouping): Field[] {
  if (keepsRows(grouping)) return [ORDINAL, ...inputFields(grouping)];
  return [
    ORDINAL,
    ...uniqueFields([...grouping.keys, ...distinctInputs(grouping)]),
    ...grouping.measures.flatMap(stateFields),
  ];
}

export function resultFields({ keys, measures }: Grouping): Field[] {
  return [ORDINAL, ...keys, ...measures.map(({ result }) => result)];
}

/** The groups by these keys, and a start on the output: each group's ordinal and keys. */
function groupBy(bench: Workbench, frame: Frame, keys: readonly Field[]): [Groups, [string, Col][]] {
  const groups =
    keys.length > 0
      ? groupRows(
          bench,
          keys.map(({ name }) => colIn(frame, name)),
        )
      : oneGroup(bench, frame.length);
  const { firstRows } = groups;
  const ordinals = frame.columns.has(ORDINAL.name)
    ? gather(bench, colIn(frame, ORDINAL.name), firstRows)
    : converted(bench, rowsAsCol(firstRows), 'float64');
  return [
    groups,
    [
      [ORDINAL.name, ordinals],
      ...keys.map(({ name }): [string, Col] => [name, gather(bench, colIn(frame, name), firstRows)]),
    ],
  ];
}

function statesOf(
  bench: Workbench,
  frame: Frame,
  groups: Groups,
  measure: Measure,
  isMerging: boolean,
): Col[] {
  const aggregator = AGGREGATORS[measure.op];
  if (isMerging && aggregator.merge)
    return aggregator.merge(
      bench,
      groups,
      stateFields(measure).map(({ name }) => colIn(frame, name)),
    );
  return aggregator.partial(
    bench,
    groups,
    measure.input ? colIn(frame, measure.input.name) : rowsAsCol(groups.ids),
  );
}

function partialOf(bench: Workbench, frame: Frame, grouping: Grouping, isMerging: boolean): Frame {
  if (keepsRows(grouping)) {
    if (isMerging) return frame;
    const ordinals = converted(bench, rowsAsCol(allRows(bench, frame.length)), 'float64');
    return { ...frame, columns: new Map([...frame.columns, [ORDINAL.name, { get: () => ordinals }]]) };
  }
  const [groups, cols] = groupBy(bench, frame, uniqueFields([...grouping.keys, ...distinctInputs(grouping)]));
  for (const measure of grouping.measures.filter(({ op }) => op !== 'nUnique')) {
    const states = statesOf(bench, frame, groups, measure, isMerging);
    cols.push(...stateFields(measure).map(({ name }, index): [string, Col] => [name, states[index]]));
  }
  return frameOf(groups.firstRows.length, cols);
}

function resultOf(bench: Workbench, frame: Frame, grouping: Grouping): Frame {
  const [groups, cols] = groupBy(bench, frame, grouping.keys);
  const { length } = groups.firstRows;
  for (const measure of grouping.measures) {
    const { op, result, column } = measure;
    const states = statesOf(bench, frame, groups, measure, !keepsRows(grouping));
    const [col, faults] = AGGREGATORS[op].finish(bench, states, inputType(measure));
    if (faults && bench.call.countTrue(faults, length) > 0) {
      const problem = `a ${op} overflows ${result.type}.${op === 'sum' ? ' Cast the column to float64 first.' : ''}`;
      throw new RowFaultError({ code: 'OVERFLOW', column, row: undefined, problem });
    }
    cols.push([result.name, col]);
  }
  return frameOf(length, cols);
}

/** What to do with partial results. */
export interface MergeOrders {
  /** For each input batch, what to add to its ordinals, and its length. */
  readonly bases: readonly (readonly [base: number, rows: number])[];
  readonly output: 'result' | 'whole' | 'parts' | 'either';
}

/** Without orders, the frame is input rows; with them, partial results. */
export function groupFrame(
  bench: Workbench,
  frame: Frame,
  grouping: Grouping,
  orders?: MergeOrders,
): Arranged {
  if (orders) {
    const ordinals = viewOf(bench, colIn(frame, ORDINAL.name)) as Float64Array;
    let row = 0;
    for (const [base, rows] of orders.bases)
      for (const end = row + rows; row < end; row++) ordinals[row] += base;
  }
  const output = orders?.output ?? 'either';
  if (output === 'result') return { frame: resultOf(bench, frame, grouping), fields: resultFields(grouping) };
  const partial = frame.length > 0 ? partialOf(bench, frame, grouping, orders !== undefined) : frame;
  const splits =
    grouping.keys.length > 0 &&
    (output === 'parts' || (output === 'either' && partial.length >= SPLIT_GROUPS));
  const parts = splits
    ? {
        ids: partsOfKeys(
          bench,
          grouping.keys.map(({ name }) => colIn(partial, name)),
          PARTS,
        ),
        count: PARTS,
      }
    : undefined;
  return { frame: partial, fields: partialFields(grouping), parts };
}
