// Each view is a new layout on the same memory, so its cost does not depend on the array's size.
import {
  checkOptions,
  invalidArgument,
  plural,
  quoted,
  rule,
  StridaError,
  suggestion,
} from '@strida/runtime';
import { recordDtype, type Dtype, type DtypeField } from '../dtype/dtype.ts';
import {
  checkedAxes,
  checkedShape,
  packedStrides,
  sameShape,
  shapeMismatch,
  shapeText,
  sizeOf,
  type Shape,
  type ShapeLike,
} from './shape.ts';

/** Where an array's items are: strides and offset are in bytes. */
export interface Layout {
  readonly dtype: Dtype;
  readonly shape: Shape;
  readonly strides: Shape;
  readonly offset: number;
}

/** A sub-array dtype becomes further axes. */
export function unfolded(layout: Layout): Layout {
  const { dtype, shape, strides, offset } = layout;
  if (dtype.shape.length === 0) return layout;
  const inner = packedStrides(dtype.shape, dtype.base.itemsize);
  return unfolded({
    dtype: dtype.base,
    shape: [...shape, ...dtype.shape],
    strides: [...strides, ...inner],
    offset,
  });
}

export function unknownField(name: string, advice: string): StridaError {
  const message = `There is no field ${quoted(String(name))}. ${advice}`;
  return new StridaError('UNKNOWN_COLUMN', message, { column: name });
}

function findField(dtype: Dtype, name: string): DtypeField {
  const field = dtype.fieldList.find((each) => each.name === name);
  if (field) return field;
  if (dtype.names) throw unknownField(name, suggestion(String(name), dtype.names));
  throw unknownField(name, `The dtype ${String(dtype)} is not a record.`);
}

export function fieldLayout({ dtype, shape, strides, offset }: Layout, name: string): Layout {
  const field = findField(dtype, name);
  return { dtype: field.dtype, shape, strides, offset: offset + field.offset };
}

export function fieldsLayout({ dtype, shape, strides, offset }: Layout, names: readonly string[]): Layout {
  if (!Array.isArray(names) || new Set(names).size < names.length)
    throw invalidArgument('fields takes an array of distinct names.');
  const fields = names.map((name: string) => findField(dtype, name));
  return { dtype: recordDtype(fields, dtype.itemsize, dtype.isalignedstruct), shape, strides, offset };
}

/** Where `getfield` looks in each item: a number of bytes from its start, 0 by default. */
export type FieldOffset = number | { offset?: number };

/** Some of each item's bytes, as another dtype. */
export function partLayout(layout: Layout, dtype: Dtype, place: FieldOffset = {}): Layout {
  const options = typeof place === 'number' ? { offset: place } : place;
  checkOptions(options, { offset: rule.integer(0) });
  const { offset = 0 } = options;
  if (offset + dtype.itemsize > layout.dtype.itemsize) {
    throw shapeMismatch(
      `${String(dtype)} at offset ${offset} ends at byte ${offset + dtype.itemsize}, but an item has ${plural(layout.dtype.itemsize, 'byte')}. Give a smaller dtype or offset.`,
    );
  }
  return { dtype, shape: layout.shape, strides: layout.strides, offset: layout.offset + offset };
}

export function transposedLayout({ dtype, shape, strides, offset }: Layout, axes?: Shape): Layout {
  const order = checkedAxes(axes ?? [...shape.keys()].reverse(), shape.length);
  if (order.length !== shape.length) throw invalidArgument(`transpose needs all ${shape.length} axes.`);
  const reordered = (values: Shape): Shape => order.map((axis) => values[axis]);
  return { dtype, shape: reordered(shape), strides: reordered(strides), offset };
}

export function retypedLayout({ dtype, shape, strides, offset }: Layout, to: Dtype): Layout {
  if (to.itemsize === dtype.itemsize) return { dtype: to, shape, strides, offset };
  const last = shape.length - 1;
  const refusal = (why: string): StridaError =>
    shapeMismatch(`An array of ${String(dtype)} cannot be viewed as ${String(to)}: ${why}`);
  if (to.subdtype) {
    const advice = dtype.names
      ? 'For some fields as a matrix, call structuredToUnstructured'
      : 'Call reshape';
    throw refusal(`a sub-array must fill an item's ${dtype.itemsize} bytes exactly. ${advice}.`);
  }
  if (last < 0) throw refusal('a 0-d array must keep its item size.');
  if (shape[last] !== 1 && sizeOf(shape) > 0 && strides[last] !== dtype.itemsize) {
    throw refusal('its last axis is not contiguous. Call copy() first.');
  }
  const bytes = shape[last] * dtype.itemsize;
  if ((to.itemsize < dtype.itemsize ? dtype.itemsize : bytes) % to.itemsize !== 0) {
    const what = to.itemsize < dtype.itemsize ? `an item's ${dtype.itemsize}` : `its last axis's ${bytes}`;
    throw refusal(
      `${what} bytes are not a whole number of ${to.itemsize}-byte items. To convert values, call astype.`,
    );
  }
  return {
    dtype: to,
    shape: shape.with(last, bytes / to.itemsize),
    strides: strides.with(last, to.itemsize),
    offset,
  };
}

export function broadcastLayout(layout: Layout, to: Shape): Layout {
  const { dtype, shape, strides, offset } = layout;
  if (sameShape(shape, to)) return layout;
  const extra = to.length - shape.length;
  if (shape.some((extent, axis) => extent !== 1 && extent !== to[axis + extra])) {
    throw shapeMismatch(`An array of shape ${shapeText(shape)} does not broadcast to ${shapeText(to)}.`);
  }
  return {
    dtype,
    shape: to,
    strides: to.map((_, axis) => (axis < extra || shape[axis - extra] === 1 ? 0 : strides[axis - extra])),
    offset,
  };
}

/** A shape for `size` items, with its -1 worked out. */
export function resolvedShape(wanted: ShapeLike, size: number): number[] {
  const shape = checkedShape(wanted, -1);
  const open = shape.indexOf(-1);
  const resolved = open < 0 ? shape : shape.with(open, size / -sizeOf(shape));
  if (resolved.every((extent) => Number.isInteger(extent) && extent >= 0) && sizeOf(resolved) === size) {
    if (open === shape.lastIndexOf(-1)) return resolved;
  }
  throw shapeMismatch(`An array of ${size} items cannot take the shape ${shapeText(shape)}.`);
}

/** The fewest axes that visit the same bytes in the same order. */
export function mergedAxes({ shape, strides }: Layout): [shape: number[], strides: number[]] {
  const extents: number[] = [];
  const steps: number[] = [];
  for (let axis = 0; axis < shape.length; axis++) {
    if (shape[axis] === 1) continue;
    const joins = steps.at(-1) === shape[axis] * strides[axis];
    extents.push(shape[axis] * (joins ? extents.pop()! : 1));
    if (joins) steps.pop();
    steps.push(strides[axis]);
  }
  return [extents, steps];
}

/** Undefined if no strides give the items in C order. Each new axis must divide one run of evenly spaced items. */
export function reshapedLayout(layout: Layout, shape: Shape): Layout | undefined {
  const { dtype, offset } = layout;
  const strides = packedStrides(shape, dtype.itemsize);
  if (sizeOf(shape) === 0) return { dtype, shape, strides, offset };
  const [runs, steps] = mergedAxes(layout);
  let left = runs.pop() ?? 1;
  let stride = steps.pop() ?? dtype.itemsize;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    if (left === 1 && shape[axis] > 1) [left, stride] = [runs.pop()!, steps.pop()!];
    if (left % shape[axis] !== 0) return undefined;
    strides[axis] = stride;
    stride *= shape[axis];
    left /= shape[axis];
  }
  return { dtype, shape, strides, offset };
}

/** The axes, from the one with the longest stride to the one with the shortest. */
export function memoryOrder({ strides }: Layout): number[] {
  return [...strides.keys()].sort((x, y) => Math.abs(strides[y]) - Math.abs(strides[x]));
}
