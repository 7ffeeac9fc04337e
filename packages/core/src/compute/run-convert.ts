import { scalarCaster } from '../dtype/cast-scalar.ts';
import { toDtype, type DtypeLike } from '../dtype/dtype.ts';
import { withBlockMemory, type BlockMemory, type Home } from './block-memory.ts';
import { pitchOf, type Items, type Range } from './items.ts';
import { misfit } from './misfit.ts';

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
  readonly home?: Home;
}

export function runConvert(loop: ConvertLoop, range: Range): void {
  const bytesPerItem = loop.sources.reduce((sum, source) => sum + pitchOf(source), loop.target.itemsize);
  withBlockMemory(loop.home, bytesPerItem, range.to - range.from, (memory) => convert(memory, loop, range));
}

function convert(memory: BlockMemory, { sources, moves, target, filled }: ConvertLoop, range: Range): void {
  const pitches = sources.map(pitchOf);
  const step = target.itemsize;
  const inputs = sources.map((source) => memory.inputOf(source));
  const places = sources.map(() => 0);
  const isPlainCopy =
    moves.length === 1 &&
    moves[0].how === 'bytes' &&
    moves[0].width === step &&
    moves[0].from === 0 &&
    pitches[0] === step;
  const isDirect = !isPlainCopy && memory.canWriteTo(target, sources);
  const area = isPlainCopy || isDirect ? 0 : memory.take(memory.length * step);
  const casters = moves.map((move) =>
    move.how === 'scalar' ? scalarCaster(toDtype(move.fromSpec), toDtype(move.toSpec)) : undefined,
  );
  const { call } = memory.kernel;

  for (let from = range.from; from < range.to; from += memory.length) {
    const count = Math.min(memory.length, range.to - from);
    for (let source = 0; source < sources.length; source++)
      places[source] = memory.load(inputs[source], from, count);
    const out = isPlainCopy ? places[0] : isDirect ? target.offset + from * step : area;
    for (let index = 0; index < moves.length && !isPlainCopy; index++) {
      const move = moves[index];
      const pitch = pitches[move.source];
      const at = places[move.source] + move.from;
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
    for (const [offset, itemsize] of isDirect ? [] : filled) {
      const part = itemsize === step ? target : { ...target, offset: target.offset + offset, itemsize };
      memory.scatter(part, from, count, out + offset, step);
    }
  }
}
