import { sizeOf } from '../array/shape.ts';
import type { Dtype, DtypeField } from '../dtype/dtype.ts';
import { checkLimit, MAX_FIELDS } from '../dtype/layout.ts';

/** A field that holds no further fields: `count` values of a plain dtype, side by side. */
export interface LeafField extends DtypeField {
  readonly count: number;
}

function addLeaves(leaves: LeafField[], { name, dtype, offset }: DtypeField): void {
  const { base } = dtype;
  const count = sizeOf(dtype.shape);
  if (!base.names) {
    if (count > 0) checkLimit('fields', leaves.push({ name, dtype: base, offset, count }), MAX_FIELDS);
    return;
  }
  for (let index = 0; index < count; index++) {
    const before = leaves.length;
    for (const field of base.fieldList)
      addLeaves(leaves, { ...field, offset: offset + index * base.itemsize + field.offset });
    if (leaves.length === before) break;
  }
}

/** A record's plain fields in order, nested ones included. */
export function leavesOf(dtype: Dtype): LeafField[] {
  const leaves: LeafField[] = [];
  addLeaves(leaves, { name: '', dtype, offset: 0 });
  return leaves;
}

export function leafValueCount(leaves: readonly LeafField[]): number {
  return leaves.reduce((sum, leaf) => sum + leaf.count, 0);
}

/** The bytes from each value to the next, if all are of this dtype and evenly spaced. */
export function commonStride(leaves: readonly LeafField[], dtype: Dtype): number | undefined {
  if (leaves.length === 0 || !leaves.every((leaf) => leaf.dtype.equals(dtype))) return undefined;
  const isDense = leaves.length === 1 || leaves.some((leaf) => leaf.count > 1);
  const stride = isDense ? dtype.itemsize : leaves[1].offset - leaves[0].offset;
  const follows = (leaf: LeafField, index: number): boolean =>
    leaf.offset === leaves[index].offset + leaves[index].count * stride;
  return leaves.slice(1).every(follows) ? stride : undefined;
}
