// What becomes of a pipeline's rows at its end.
import { unpack, type Field, type Packed } from '@strida/columns';
import { unchecked } from '../kernel/arithmetic.ts';
import { constant, converted, type Col } from '../kernel/cols.ts';
import { colIn, frameOfBatches, type Arranged, type Frame } from '../kernel/frame.ts';
import { allRows, rowsAsCol } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { ranksOf, sortedRows, type SortKey } from '../kernel/sorting.ts';
import { encoderNamed } from './encoders.ts';
import { groupFrame, ORDINAL, type Grouping, type MergeParams } from './group-sink.ts';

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

/** What differs from task to task. */
export interface TaskParams {
  /** How many rows come before the task's, for a split. */
  readonly firstRow?: number;
  readonly merge?: MergeParams;
  /** Memory for encoded bytes, which an earlier task has finished with. */
  readonly spare?: SharedArrayBuffer;
}

export function arrange(
  kernel: QueryKernel,
  sink: ArrangingSink,
  frame: Frame,
  fields: readonly Field[],
  params: TaskParams,
): Arranged {
  if (sink.op === 'group') return groupFrame(kernel, frame, sink.grouping, params.merge);
  const colOf = (name: string): Col => colIn(frame, name);
  if (sink.op === 'sort')
    return { frame, fields, order: sortedRows(kernel, sink.keys, colOf, frame.length, sink.limit) };

  // A row's place is its last key, so that many equal keys are spread over partitions, in their order.
  const places = converted(kernel, rowsAsCol(allRows(kernel, frame.length)), 'float64');
  const ordinals = unchecked(
    kernel,
    'add',
    places,
    constant(kernel, 'float64', params.firstRow!, frame.length),
  );
  const splitters = frameOfBatches(kernel, sink.splitterFields, unpack(sink.splitters, sink.splitterFields));
  const keys = [...sink.keys, { name: ORDINAL.name, descending: false }];
  const ids = ranksOf(
    kernel,
    keys,
    (name) => (name === ORDINAL.name ? ordinals : colOf(name)),
    (name) => colIn(splitters, name),
  );
  return { frame, fields, partitions: { ids, count: splitters.length + 1 } };
}

export function wantsWholeTask(sink: Sink): boolean {
  return sink.op === 'encode' ? encoderNamed(sink.encoder).wholeTask === true : sink.op !== 'store';
}
