import { NUMBER_CODES } from '@strida/kernels';
import { quoted, StridaError } from '@strida/runtime';
import { scalarCaster } from '../dtype/cast-scalar.ts';
import { toDtype, type DtypeLike } from '../dtype/dtype.ts';
import { BlockMemory } from './block-memory.ts';
import { pitchOf, type Items, type Range } from './items.ts';

/** One value of each source item that goes into each target item. */
export type Move = {
  readonly source: number;
  readonly from: number;
  readonly to: number;
  readonly width: number;
  readonly field?: string;
} & (
  | { readonly how: 'bytes' }
  | { readonly how: 'number'; readonly fromCode: number; readonly toCode: number }
  | { readonly how: 'scalar'; readonly fromSpec: DtypeLike; readonly toSpec: DtypeLike }
);

/** Builds whole target items a block at a time, so that memory is passed over once however many fields there are. */
export interface ConvertLoop {
  readonly kind: 'convert';
  readonly sources: readonly Items[];
  readonly moves: readonly Move[];
  readonly target: Items;
  /** The parts of a target item that the moves fill. */
  readonly filled: readonly (readonly [offset: number, bytes: number])[];
}

function misfit(memory: BlockMemory, move: Move & { how: 'number' }, at: number, index: number): StridaError {
  const area = memory.kernel.heapStart;
  memory.kernel.call.cast(move.fromCode, NUMBER_CODES.f8, at, 0, area, 8, 1);
  const value = memory.view.getFloat64(area, true);
  const type = toDtype(Object.keys(NUMBER_CODES)[move.toCode & 15]).name;
  const place = `Item ${index}${move.field === undefined ? '' : ` of field ${quoted(move.field)}`}`;
  const remedy = Number.isNaN(value)
    ? 'Replace it with where(isnan(a), 0, a), or use a table column, whose mask keeps missing values in an integer column.'
    : 'Choose a wider dtype, or limit the values with minimum and maximum.';
  return new StridaError('TYPE_MISMATCH', `${place} is ${value}, which ${type} cannot hold. ${remedy}`, {
    column: move.field,
  });
}

export function runConvert({ sources, moves, target, filled }: ConvertLoop, range: Range): void {
  const pitches = sources.map(pitchOf);
  const step = target.itemsize;
  const bytesPerItem = pitches.reduce((sum, pitch) => sum + pitch, step);
  const memory = new BlockMemory(bytesPerItem, range.to - range.from);
  const areas = sources.map((source) => memory.areaFor(source));
  const isPlainCopy =
    moves.length === 1 &&
    moves[0].how === 'bytes' &&
    moves[0].width === step &&
    moves[0].from === 0 &&
    pitches[0] === step;
  const out = isPlainCopy ? areas[0] : memory.take(memory.length * step);
  const casters = moves.map((move) =>
    move.how === 'scalar' ? scalarCaster(toDtype(move.fromSpec), toDtype(move.toSpec)) : undefined,
  );
  const { call } = memory.kernel;

  for (let from = range.from; from < range.to; from += memory.length) {
    const count = Math.min(memory.length, range.to - from);
    for (let source = 0; source < sources.length; source++)
      memory.gather(sources[source], from, count, areas[source]);
    for (let index = 0; index < moves.length && !isPlainCopy; index++) {
      const move = moves[index];
      const pitch = pitches[move.source];
      const at = areas[move.source] + move.from;
      if (move.how === 'bytes') call.move(at, pitch, out + move.to, step, count, move.width, false);
      else if (move.how === 'number') {
        const done = call.cast(move.fromCode, move.toCode, at, pitch, out + move.to, step, count);
        if (done < count) throw misfit(memory, move, at + done * pitch, from + done);
      } else {
        const { view } = memory;
        for (let item = 0; item < count; item++)
          casters[index]!(view, at + item * pitch, view, out + move.to + item * step);
      }
    }
    for (const [offset, itemsize] of filled) {
      const part = itemsize === step ? target : { ...target, offset: target.offset + offset, itemsize };
      memory.scatter(part, from, count, out + offset, step);
    }
  }
}
