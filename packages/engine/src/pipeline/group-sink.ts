import type { ColumnType, Field } from '@strida/columns';
import type { MergedState } from '../aggregates/definition.ts';
import { AGGREGATES, whyRowsAreKept, type AggregateName } from '../aggregates/registry.ts';
import type { Literal } from '../expr/node.ts';
import { converted, viewOf, type Col } from '../kernel/cols.ts';
import { colIn, colsIn, frameOf, type Arranged, type Frame } from '../kernel/frame.ts';
import { groupRows, oneGroup, partitionsOfKeys, type Groups } from '../kernel/grouping.ts';
import { allRows, gather, rowsAsCol } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { RowFaultError } from '../kernel/row-fault.ts';

export interface Measure {
  readonly op: AggregateName;
  /** Its arguments' columns and types. Counting rows has none. */
  readonly inputs: readonly Field[];
  readonly setting?: Literal;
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
export const PARTITIONS = 16;
// Fewer groups than this are merged by one task.
const SPLIT_GROUPS = 8192;

const inputType = ({ inputs }: Measure): ColumnType => inputs[0]?.type ?? 'bool';

/** Whether partial results are the rows themselves. */
export function keepsRows({ measures }: Grouping): boolean {
  return whyRowsAreKept(measures.map(({ op }) => op)) !== undefined;
}

function mergedStateOf({ op }: Measure): MergedState | undefined {
  const { partial } = AGGREGATES[op];
  return typeof partial === 'object' ? partial : undefined;
}

function uniqueFields(fields: readonly Field[]): Field[] {
  return [...new Map(fields.map((field) => [field.name, field])).values()];
}

/** An aggregate's distinct values are kept as a further key. */
function partialKeys({ keys, measures }: Grouping): Field[] {
  const distinct = measures.filter(({ op }) => AGGREGATES[op].partial === 'distinctValues');
  return uniqueFields([...keys, ...distinct.flatMap(({ inputs }) => inputs)]);
}

function stateFields(measure: Measure): Field[] {
  const types = mergedStateOf(measure)?.types(inputType(measure)) ?? [];
  return types.map((type, index) => ({ name: `${measure.result.name}.${index}`, type }));
}

export function inputFields({ keys, measures }: Grouping): Field[] {
  return uniqueFields([...keys, ...measures.flatMap(({ inputs }) => inputs)]);
}

export function partialFields(grouping: Grouping): Field[] {
  if (keepsRows(grouping)) return [ORDINAL, ...inputFields(grouping)];
  return [ORDINAL, ...partialKeys(grouping), ...grouping.measures.flatMap(stateFields)];
}

export function resultFields({ keys, measures }: Grouping): Field[] {
  return [ORDINAL, ...keys, ...measures.map(({ result }) => result)];
}

/** The groups by these keys, and a start on the output: each group's ordinal and keys. */
function groupBy(kernel: QueryKernel, frame: Frame, keys: readonly Field[]): [Groups, [string, Col][]] {
  const groups = keys.length > 0 ? groupRows(kernel, colsIn(frame, keys)) : oneGroup(kernel, frame.length);
  const { firstRows } = groups;
  const ordinals = frame.columns.has(ORDINAL.name)
    ? gather(kernel, colIn(frame, ORDINAL.name), firstRows)
    : converted(kernel, rowsAsCol(firstRows), 'float64');
  const keyCols = keys.map(({ name }): [string, Col] => [
    name,
    gather(kernel, colIn(frame, name), firstRows),
  ]);
  return [groups, [[ORDINAL.name, ordinals], ...keyCols]];
}

function statesOf(
  kernel: QueryKernel,
  frame: Frame,
  groups: Groups,
  measure: Measure,
  isMerging: boolean,
): Col[] {
  const state = isMerging && mergedStateOf(measure);
  if (state) return state.merge(kernel, groups, colsIn(frame, stateFields(measure)));
  const [values = rowsAsCol(groups.ids), paired] = colsIn(frame, measure.inputs);
  return AGGREGATES[measure.op].update(kernel, groups, values, { paired, setting: measure.setting });
}

function partialOf(kernel: QueryKernel, frame: Frame, grouping: Grouping, isMerging: boolean): Frame {
  if (keepsRows(grouping)) {
    if (isMerging) return frame;
    const ordinals = converted(kernel, rowsAsCol(allRows(kernel, frame.length)), 'float64');
    return { ...frame, columns: new Map([...frame.columns, [ORDINAL.name, { get: () => ordinals }]]) };
  }
  const [groups, cols] = groupBy(kernel, frame, partialKeys(grouping));
  for (const measure of grouping.measures.filter(mergedStateOf)) {
    const states = statesOf(kernel, frame, groups, measure, isMerging);
    cols.push(...stateFields(measure).map(({ name }, index): [string, Col] => [name, states[index]]));
  }
  return frameOf(groups.firstRows.length, cols);
}

function resultOf(kernel: QueryKernel, frame: Frame, grouping: Grouping): Frame {
  const [groups, cols] = groupBy(kernel, frame, grouping.keys);
  const { length } = groups.firstRows;
  const isMerging = !keepsRows(grouping);
  for (const measure of grouping.measures) {
    const { op, result, column } = measure;
    const states = statesOf(kernel, frame, groups, measure, isMerging);
    const [col, faults] = AGGREGATES[op].finish(kernel, states, inputType(measure));
    if (faults && kernel.call.countTrue(faults, length) > 0) {
      const problem = `a ${op} overflows ${result.type}. ${AGGREGATES[op].overflowRemedy ?? ''}`.trim();
      throw new RowFaultError({ code: 'OVERFLOW', column, problem });
    }
    cols.push([result.name, col]);
  }
  return frameOf(length, cols);
}

/** What to do with partial results. */
export interface MergeParams {
  /** For each input batch, what to add to its ordinals, and its length. */
  readonly bases: readonly (readonly [base: number, rows: number])[];
  readonly output: 'result' | 'whole' | 'partitions' | 'either';
}

/** Without params, the frame is input rows; with them, partial results. */
export function groupFrame(
  kernel: QueryKernel,
  frame: Frame,
  grouping: Grouping,
  params?: MergeParams,
): Arranged {
  if (params) {
    const ordinals = viewOf(kernel, colIn(frame, ORDINAL.name)) as Float64Array;
    let row = 0;
    for (const [base, rows] of params.bases)
      for (const end = row + rows; row < end; row++) ordinals[row] += base;
  }
  const output = params?.output ?? 'either';
  if (output === 'result')
    return { frame: resultOf(kernel, frame, grouping), fields: resultFields(grouping) };
  const partial = frame.length > 0 ? partialOf(kernel, frame, grouping, params !== undefined) : frame;
  const splits =
    grouping.keys.length > 0 &&
    (output === 'partitions' || (output === 'either' && partial.length >= SPLIT_GROUPS));
  const ids = splits ? partitionsOfKeys(kernel, colsIn(partial, grouping.keys), PARTITIONS) : undefined;
  return { frame: partial, fields: partialFields(grouping), partitions: ids && { ids, count: PARTITIONS } };
}
