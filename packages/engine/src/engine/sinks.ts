// What becomes of a pipeline's rows at its end.
import { unpack, type Field, type Packed } from '@strida/columns';
import { constant, converted, type Col, type Rows } from './cols.ts';
import { colIn, frameOfBatches, type Frame } from './frame.ts';
import { groupFrame, ORDINAL, type Grouping, type MergeOrders } from './group-sink.ts';
import { allRows, rowsAsCol } from './masks.ts';
import { unchecked } from './number-functions.ts';
import { ranksOf, sortedRows, type SortKey } from './sorting.ts';
import type { Workbench } from './workbench.ts';

export type Sink =
  | { readonly op: 'store' }
  | { readonly op: 'encode'; readonly encoder: string; readonly setup: unknown }
  | ArrangingSink;

/** These see all of a task's rows at once. */
export type ArrangingSink =
  | { readonly op: 'group'; readonly grouping: Grouping }
  | { readonly op: 'sort'; readonly keys: readonly SortKey[]; readonly limit?: number }
  | {
      readonly op: 'split';
      readonly keys: readonly SortKey[];
      readonly splitters: Packed;
      readonly splitterFields: readonly Field[];
    };

/** Rows to store: in a new order, or dealt into parts. */
export interface Arranged {
  readonly frame: Frame;
  readonly fields: readonly Field[];
  readonly order?: Rows;
  readonly parts?: { readonly ids: Rows; readonly count: number };
}

/** What differs from task to task. */
export interface TaskOrders {
  /** How many rows come before the task's, for a split. */
  readonly firstRow?: number;
  readonly merge?: MergeOrders;
  /** Memory for encoded bytes, which an earlier task has finished with. */
  readonly spare?: SharedArrayBuffer;
}

export function arrange(
  bench: Workbench,
  sink: ArrangingSink,
  frame: Frame,
  fields: readonly Field[],
  orders: TaskOrders,
): Arranged {
  if (sink.op === 'group') return groupFrame(bench, frame, sink.grouping, orders.merge);
  const colOf = (name: string): Col => colIn(frame, name);
  if (sink.op === 'sort')
    return { frame, fields, order: sortedRows(bench, sink.keys, colOf, frame.length, sink.limit) };

  // A row's place is its last key, so that many equal keys are spread over parts, in their order.
  const places = converted(bench, rowsAsCol(allRows(bench, frame.length)), 'float64');
  const ordinals = unchecked(
    bench,
    'add',
    places,
    constant(bench, 'float64', orders.firstRow!, frame.length),
  );
  const splitters = frameOfBatches(bench, sink.splitterFields, unpack(sink.splitters, sink.splitterFields));
  const keys = [...sink.keys, { name: ORDINAL.name, descending: false }];
  const ids = ranksOf(
    bench,
    keys,
    (name) => (name === ORDINAL.name ? ordinals : colOf(name)),
    (name) => colIn(splitters, name),
  );
  return { frame, fields, parts: { ids, count: splitters.length + 1 } };
}
