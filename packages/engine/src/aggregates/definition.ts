import { dataType, type ColumnType } from '@strida/columns';
import type { Literal } from '../expr/node.ts';
import type { Param } from '../functions/definition.ts';
import type { Col } from '../kernel/cols.ts';
import { groupCount, type Groups } from '../kernel/grouping.ts';
import { gather } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';

/** Turns rows into a few columns of state for each group, merges such states, and finishes them. */
export interface AggregateDefinition {
  /** The result's type for an argument's; undefined if it cannot take that. */
  resultType(type: ColumnType): ColumnType | undefined;
  /** It takes a second column, which `resultType` must accept too. */
  readonly isOfPairs?: boolean;
  /** Checks the constant that it takes after its column. */
  readonly setting?: Param;
  /** It chooses a row without looking at its value. */
  readonly ignoresValues?: boolean;
  /** Its merge goes wrong if a group's rows are dealt into finer groups, which are then in order of their first rows. */
  readonly needsRowOrder?: boolean;
  /** The state of each group. Counting rows is given a column with no nulls. */
  update(
    kernel: QueryKernel,
    groups: Groups,
    values: Col,
    second: { paired?: Col; setting?: Literal },
  ): Col[];
  /**
   * What a task hands on: its states, which are merged; or else each group's distinct values, or all of its rows,
   * which `update` is then given at the end.
   */
  readonly partial: MergedState | 'distinctValues' | 'rows';
  /** Also gives a mask of the groups whose result overflows, if any can. `type` is the argument's. */
  finish(kernel: QueryKernel, states: Col[], type: ColumnType): [Col, faults?: number];
  readonly overflowRemedy?: string;
}

export interface MergedState {
  types(argument: ColumnType): ColumnType[];
  merge(kernel: QueryKernel, groups: Groups, states: Col[]): Col[];
}

/** The result type of a statistic of numbers. */
export const floatOfNumbers = (type: ColumnType): ColumnType | undefined => dataType(type).sum && 'float64';

/** For an aggregate whose result is one of its values. */
export function picking(pick: (kernel: QueryKernel, groups: Groups, col: Col) => Col): AggregateDefinition {
  return {
    resultType: (type) => type,
    update: (kernel, groups, col) => [pick(kernel, groups, col)],
    partial: { types: (type) => [type], merge: (kernel, groups, [col]) => [pick(kernel, groups, col)] },
    finish: (_, [col]) => [col],
  };
}

/** The value in the row that `find` names for each group, or null where it names none. */
export function valuesAt(kernel: QueryKernel, groups: Groups, col: Col, find: (rows: number) => void): Col {
  const rows = { at: kernel.filled(4 * groupCount(groups), 255), length: groupCount(groups), hasGaps: true };
  find(rows.at);
  return gather(kernel, col, rows);
}
