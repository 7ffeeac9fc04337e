import { StridaError } from '@strida/runtime';
import { checkedShape, packedStrides, sameShape, shapeMismatch, sizeOf } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { broadcastLayout, type Layout } from '../array/views.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { specOf } from '../dtype/spec.ts';
import { stepOver, type Step } from './computation.ts';
import { itemsOf, numberCode, pitchOf, type Items } from './items.ts';
import type { Move } from './run-convert.ts';

/** Adds the moves that turn an item of one dtype into one of another. Fields match by position. */
function addMoves(
  moves: Move[],
  source: number,
  fromType: Dtype,
  from: number,
  toType: Dtype,
  to: number,
  field?: string,
): void {
  const base = { source, from, to, width: toType.itemsize, field };
  if (toType.shape.length > 0 || fromType.shape.length > 0) {
    const shape = checkedShape(toType.shape);
    const inner = {
      dtype: fromType.base,
      shape: fromType.shape,
      strides: packedStrides(fromType.shape, fromType.base.itemsize),
      offset: 0,
    };
    const { strides } = broadcastLayout(inner, shape);
    if (fromType.equals(toType) && !toType.base.names) return void moves.push({ ...base, how: 'bytes' });
    for (let item = 0; item < sizeOf(shape); item++) {
      let at = from;
      for (let axis = shape.length - 1, rest = item; axis >= 0; rest = Math.floor(rest / shape[axis--]))
        at += (rest % shape[axis]) * strides[axis];
      addMoves(moves, source, fromType.base, at, toType.base, to + item * toType.base.itemsize, field);
    }
  } else if (toType.names || fromType.names) {
    const targets = toType.names ? toType.fieldList : [{ name: field, dtype: toType, offset: 0 }];
    if (fromType.names && fromType.names.length !== targets.length) {
      const problem = `Records of ${fromType.names.length} fields cannot become ${String(toType)}.`;
      throw toType.names
        ? shapeMismatch(`${problem} Fields are matched by position.`)
        : new StridaError('TYPE_MISMATCH', `${problem} Call structuredToUnstructured.`);
    }
    targets.forEach(({ name, dtype, offset }, index) => {
      const given = fromType.names ? fromType.fieldList[index] : { dtype: fromType, offset: 0 };
      addMoves(moves, source, given.dtype, from + given.offset, dtype, to + offset, name);
    });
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

/** Arrays that are parts of the same rows, such as a record's fields or a matrix's columns. */
class Rows {
  items: Items;

  constructor(items: Items) {
    this.items = items;
  }

  /** Widens the rows to take in `other`, if it is part of them. */
  absorbs(other: Items): boolean {
    const { buffer, offset, shape, strides, itemsize } = this.items;
    if (buffer !== other.buffer || !sameShape(shape, other.shape) || !sameShape(strides, other.strides))
      return false;
    const low = Math.min(offset, other.offset);
    const bytes = Math.max(offset + itemsize, other.offset + other.itemsize) - low;
    if (bytes > Math.abs(strides[strides.length - 1])) return false;
    this.items = { buffer, offset: low, shape, strides, itemsize: bytes };
    return true;
  }
}

function rowsFor(all: Rows[], items: Items): Rows {
  if (all.at(-1)?.absorbs(items)) return all[all.length - 1];
  return all[all.push(new Rows(items)) - 1];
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

function stepFor(rows: Rows, pairs: readonly Pair[]): Step {
  const sourceRows: Rows[] = [];
  const placed = pairs.map(([target, source]): [Layout, number] => {
    const layout = broadcastLayout(source, target.shape);
    rowsFor(sourceRows, itemsOf(source, layout));
    return [layout, sourceRows.length - 1];
  });
  const sources = sourceRows.map(({ items }) => items);
  const target = rows.items;
  const moves: Move[] = [];
  pairs.forEach(([{ dtype, offset }], index) => {
    const [layout, source] = placed[index];
    addMoves(
      moves,
      source,
      layout.dtype,
      layout.offset - sources[source].offset,
      dtype,
      offset - target.offset,
    );
  });
  const bytesPerItem = sources.reduce((sum, source) => sum + pitchOf(source), target.itemsize);
  return stepOver(
    { kind: 'convert', sources, moves, target, filled: filledParts(moves) },
    pairs[0][0].size,
    bytesPerItem,
  );
}

/** The steps that cast each source into its target. Neighbouring targets in the same rows are written together. */
export function planConvert(pairs: readonly Pair[]): Step[] {
  const targets: Rows[] = [];
  const groups: Pair[][] = [];
  for (const pair of pairs) {
    rowsFor(targets, itemsOf(pair[0]));
    (groups[targets.length - 1] ??= []).push(pair);
  }
  return groups.map((group, index) => stepFor(targets[index], group));
}
