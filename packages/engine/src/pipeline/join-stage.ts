import { unpack, type Field, type Packed } from '@strida/columns';
import { evaluateAll } from '../expr/evaluate.ts';
import type { Term } from '../expr/term.ts';
import type { RowList } from '../kernel/cols.ts';
import { colIn, frameOf, frameOfBatches, keepRows, takeRows, type Frame } from '../kernel/frame.ts';
import { findIds, keyedGroups, listByIds, type KeyedGroups } from '../kernel/grouping.ts';
import { compare, listRows, rowAt, rowsAsCol } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';

export interface JoinStage {
  readonly op: 'join';
  readonly how: 'inner' | 'left' | 'semi' | 'anti';
  readonly leftKeys: readonly Term[];
  readonly rightKeys: readonly Term[];
  readonly right: Packed;
  readonly rightFields: readonly Field[];
  /** The right side's columns to add, under their new names. */
  readonly added: readonly (readonly [name: string, rightName: string])[];
  /** Roughly what each thread's copy of the right side takes. */
  readonly copyBytes: number;
  /** For a full join: a byte for each right row, which is set when it finds a match. */
  readonly matched?: Uint8Array;
}

// A row may match any number, so pairs are handed on in pieces.
const PIECE_ROWS = 65536;

interface BuildSide {
  readonly groups: KeyedGroups;
  readonly added: Frame;
  /** Undefined if no two rows have the same key, so that a group's number is its row's. */
  readonly lists: { starts: number; rows: RowList } | undefined;
}

function build(kernel: QueryKernel, { how, right, rightFields, rightKeys, added }: JoinStage): BuildSide {
  const frame = frameOfBatches(kernel, rightFields, unpack(right, rightFields));
  const groups = keyedGroups(kernel, evaluateAll(kernel, frame, rightKeys));
  const count = groups.firstRows.length;
  const needsLists = count < frame.length && (how === 'inner' || how === 'left');
  return {
    groups,
    added: frameOf(
      frame.length,
      added.map(([name, rightName]) => [name, colIn(frame, rightName)]),
    ),
    lists: needsLists ? listByIds(kernel, groups.ids, count) : undefined,
  };
}

export function joinFrame(
  kernel: QueryKernel,
  stage: JoinStage,
  frame: Frame,
  emit: (frame: Frame) => void,
): void {
  const { how, matched } = stage;
  const { groups, added, lists } = kernel.once(stage, () => build(kernel, stage));
  const ids = findIds(kernel, groups, evaluateAll(kernel, frame, stage.leftKeys));
  const found = (): number => compare(kernel, how === 'anti' ? 'lt' : 'ge', rowsAsCol(ids), 0);
  if (how === 'semi' || how === 'anti') return emit(keepRows(kernel, frame, found()));

  function emitPairs(left: Frame, rights: RowList): void {
    for (let index = 0; matched && index < rights.length; index++) {
      const row = rowAt(kernel, rights, index);
      if (row >= 0) matched[row] = 1;
    }
    const right = takeRows(kernel, added, { ...rights, hasGaps: how === 'left' });
    emit({ ...left, columns: new Map([...left.columns, ...right.columns]) });
  }

  if (!lists) {
    const lefts = how === 'left' ? ids : listRows(kernel, found(), ids.length);
    if (lefts.length === frame.length) return emitPairs(frame, ids);
    const rights = { at: kernel.allocate(4 * lefts.length), length: lefts.length };
    kernel.call.gather(4, ids.at, lefts.at, rights.at, lefts.length);
    return emitPairs(takeRows(kernel, frame, lefts), rights);
  }
  const cursor = kernel.filled(8, 0);
  const [lefts, rights] = [kernel.allocate(4 * PIECE_ROWS), kernel.allocate(4 * PIECE_ROWS)];
  for (let length = PIECE_ROWS; length === PIECE_ROWS;) {
    length = kernel.call.pairRows(
      cursor,
      ids.at,
      ids.length,
      lists.starts,
      lists.rows.at,
      how === 'left',
      lefts,
      rights,
      PIECE_ROWS,
    );
    kernel.scoped(() => emitPairs(takeRows(kernel, frame, { at: lefts, length }), { at: rights, length }));
  }
}
