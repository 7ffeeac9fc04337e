import { unpack, type Field, type Packed } from '@strida/columns';
import type { Term } from '../expr/term.ts';
import type { Rows } from './cols.ts';
import { Evaluator } from './evaluate.ts';
import { colIn, frameOf, frameOfBatches, takeRows, type Frame } from './frame.ts';
import { findIds, keyedGroups, listByIds, type KeyedGroups } from './grouping.ts';
import { listRows, relation, rowAt, rowsAsCol } from './masks.ts';
import { keepRows } from './stages.ts';
import type { Workbench } from './workbench.ts';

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
  readonly lists: { starts: number; rows: Rows } | undefined;
}

function build(bench: Workbench, { how, right, rightFields, rightKeys, added }: JoinStage): BuildSide {
  const frame = frameOfBatches(bench, rightFields, unpack(right, rightFields));
  const evaluator = new Evaluator(bench, frame);
  const groups = keyedGroups(
    bench,
    rightKeys.map((key) => evaluator.evaluate(key)),
  );
  const count = groups.firstRows.length;
  const needsLists = count < frame.length && (how === 'inner' || how === 'left');
  return {
    groups,
    added: frameOf(
      frame.length,
      added.map(([name, rightName]) => [name, colIn(frame, rightName)]),
    ),
    lists: needsLists ? listByIds(bench, groups.ids, count) : undefined,
  };
}

export function joinFrame(
  bench: Workbench,
  stage: JoinStage,
  frame: Frame,
  emit: (frame: Frame) => void,
): void {
  const { how, matched } = stage;
  const { groups, added, lists } = bench.once(stage, () => build(bench, stage));
  const evaluator = new Evaluator(bench, frame);
  const ids = findIds(
    bench,
    groups,
    stage.leftKeys.map((key) => evaluator.evaluate(key)),
  );
  const found = (): number => relation(bench, how === 'anti' ? 'lt' : 'ge', rowsAsCol(ids), 0);
  if (how === 'semi' || how === 'anti') return emit(keepRows(bench, frame, found()));

  function emitPairs(left: Frame, rights: Rows): void {
    for (let index = 0; matched && index < rights.length; index++) {
      const row = rowAt(bench, rights, index);
      if (row >= 0) matched[row] = 1;
    }
    const right = takeRows(bench, added, { ...rights, hasGaps: how === 'left' });
    emit({ ...left, columns: new Map([...left.columns, ...right.columns]) });
  }

  if (!lists) {
    const lefts = how === 'left' ? ids : listRows(bench, found(), ids.length);
    if (lefts.length === frame.length) return emitPairs(frame, ids);
    const rights = { at: bench.allocate(4 * lefts.length), length: lefts.length };
    bench.call.gather(4, ids.at, lefts.at, rights.at, lefts.length);
    return emitPairs(takeRows(bench, frame, lefts), rights);
  }
  const cursor = bench.filled(8, 0);
  const [lefts, rights] = [bench.allocate(4 * PIECE_ROWS), bench.allocate(4 * PIECE_ROWS)];
  for (let length = PIECE_ROWS; length === PIECE_ROWS;) {
    length = bench.call.pairRows(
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
    bench.scoped(() => emitPairs(takeRows(bench, frame, { at: lefts, length }), { at: rights, length }));
  }
}
