import { typeMismatch } from '@strida/runtime';
import { checkedShape, sameShape, shapeMismatch, sizeOf } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { broadcastLayout, unfolded } from '../array/views.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { specOf } from '../dtype/spec.ts';
import { homeFor } from './block-memory.ts';
import { stepOver, type ArrayStep } from './computation.ts';
import { itemsOf, numberCode, pitchOf, type Items } from './items.ts';
import type { ConvertLoop, Move } from './run-convert.ts';

/** A value within an item. A target's `name` is that of its field, for messages. */
interface Part {
  readonly dtype: Dtype;
  readonly offset: number;
  readonly name?: string;
}

/** A plain value is its own only field. */
function fieldsIn(part: Part): Part[] {
  const { names, fieldList } = part.dtype;
  return names ? fieldList.map((field) => ({ ...field, offset: part.offset + field.offset })) : [part];
}

/** Adds the moves that turn a part of a source's item into a part of the target's. Fields match by position. */
function addMoves(moves: Move[], source: number, fromPart: Part, toPart: Part): void {
  const { dtype: fromType, offset: from } = fromPart;
  const { dtype: toType, offset: to, name: field } = toPart;
  const base = { source, from, to, width: toType.itemsize, field };
  if (toType.shape.length > 0 || fromType.shape.length > 0) {
    const shape = checkedShape(toType.shape);
    const { strides } = broadcastLayout(
      unfolded({ dtype: fromType, shape: [], strides: [], offset: 0 }),
      shape,
    );
    if (fromType.equals(toType) && !toType.base.names) return void moves.push({ ...base, how: 'bytes' });
    for (let item = 0; item < sizeOf(shape); item++) {
      let at = from;
      for (let axis = shape.length - 1, rest = item; axis >= 0; rest = Math.floor(rest / shape[axis--]))
        at += (rest % shape[axis]) * strides[axis];
      const target = { dtype: toType.base, offset: to + item * toType.base.itemsize, name: field };
      addMoves(moves, source, { dtype: fromType.base, offset: at }, target);
    }
  } else if (toType.names || fromType.names) {
    const [sources, targets] = [fieldsIn(fromPart), fieldsIn(toPart)];
    if (fromType.names && fromType.names.length !== targets.length) {
      const problem = `Records of ${fromType.names.length} fields cannot become ${String(toType)}.`;
      throw toType.names
        ? shapeMismatch(`${problem} Fields are matched by position.`)
        : typeMismatch(`${problem} Call structuredToUnstructured.`);
    }
    targets.forEach((target, index) => addMoves(moves, source, sources[fromType.names ? index : 0], target));
  } else if (fromType.equals(toType)) {
    const last = moves.at(-1);
    const continues =
      last?.how === 'bytes' &&
      last.source === source &&
      last.from + last.width === from &&
      last.to + last.width === to;
    if (continues) moves[moves.length - 1] = { ...last, width: last.width + base.width };
    else moves.push({ ...base, how: 'bytes' });
  } else {
    const [fromCode, toCode] = [numberCode(fromType), numberCode(toType)];
    if (fromCode !== undefined && toCode !== undefined)
      moves.push({ ...base, how: 'number', fromCode, toCode });
    else moves.push({ ...base, how: 'scalar', fromSpec: specOf(fromType), toSpec: specOf(toType) });
  }
}

/** The rows that both are parts of, as a record's fields or a matrix's columns are, if there are such. */
function commonRows({ buffer, offset, shape, strides, itemsize }: Items, other: Items): Items | undefined {
  if (buffer !== other.buffer || !sameShape(shape, other.shape) || !sameShape(strides, other.strides))
    return undefined;
  const low = Math.min(offset, other.offset);
  const bytes = Math.max(offset + itemsize, other.offset + other.itemsize) - low;
  if (bytes > Math.abs(strides[strides.length - 1])) return undefined;
  return { buffer, offset: low, shape, strides, itemsize: bytes };
}

/** Widens the last rows of a list to take in `items`, or else adds them to it. Gives their place in the list. */
function addToRows(list: Items[], items: Items): number {
  const widened = list.length > 0 && commonRows(list[list.length - 1], items);
  if (widened) list.pop();
  return list.push(widened || items) - 1;
}

function filledParts(moves: readonly Move[]): [number, number][] {
  const parts: [number, number][] = [];
  for (const { to, width } of moves.toSorted((a, b) => a.to - b.to)) {
    const last = parts.at(-1);
    if (last && to <= last[0] + last[1]) last[1] = Math.max(last[1], to + width - last[0]);
    else if (width > 0) parts.push([to, width]);
  }
  return parts;
}

export type Pair = readonly [target: StridedArray, source: StridedArray];

function stepFor(target: Items, pairs: readonly Pair[]): ArrayStep {
  const sources: Items[] = [];
  const places = pairs.map(([to, from]) => addToRows(sources, itemsOf(from, to.shape)));
  const moves: Move[] = [];
  const partOf = ({ dtype, offset }: StridedArray, rows: Items): Part => ({
    dtype,
    offset: offset - rows.offset,
  });
  pairs.forEach(([to, from], index) =>
    addMoves(moves, places[index], partOf(from, sources[places[index]]), partOf(to, target)),
  );
  const loop: ConvertLoop = {
    kind: 'convert',
    sources,
    moves,
    target,
    filled: filledParts(moves),
    home: homeFor([...sources, target]),
  };
  const bytesPerItem = sources.reduce((sum, source) => sum + pitchOf(source), target.itemsize);
  return stepOver(loop, pairs[0][0].size, bytesPerItem);
}

/** The steps that cast each source into its target. Neighbouring targets in the same rows are written together. */
export function planConvert(pairs: readonly Pair[]): ArrayStep[] {
  const targets: Items[] = [];
  const groups: Pair[][] = [];
  for (const pair of pairs) (groups[addToRows(targets, itemsOf(pair[0]))] ??= []).push(pair);
  return groups.map((group, index) => stepFor(targets[index], group));
}
