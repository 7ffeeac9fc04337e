import { packedStrides } from '../array/shape.ts';
import { datetimeText } from '../dtype/datetime.ts';
import { pythonString, pythonTuple } from '../dtype/describe.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { shortestFloatText } from '../dtype/float-text.ts';
import { scalarReader } from '../dtype/read-scalar.ts';
import { floatColumn } from './float-column.ts';
import type { PrintOptions } from './print-options.ts';
import { offsetsOf, shownItems, type Shown } from './shown-items.ts';

/** The text of the item at a byte offset. */
export type ItemText = (at: number) => string;

export interface Context {
  view: DataView;
  options: Required<PrintOptions>;
  /** Whether floats are written in full, each on its own, as in the `str` of one record. */
  wholeFloats?: boolean;
}

const hex = (byte: number): string => byte.toString(16).padStart(2, '0');

/** One value that is no record, as Python's `str` writes it; bytes come as plain text. */
export function plainText(type: Dtype, view: DataView): ItemText {
  const read = scalarReader(type);
  switch (type.kind) {
    case 'b':
      return (at) => (read(view, at) ? 'True' : 'False');
    case 'f':
      return (at) => shortestFloatText(read(view, at) as number, type.itemsize);
    case 'M':
      return (at) => datetimeText(view.getBigInt64(at, type.isnative), type.unit);
    case 'V':
      return (at) =>
        `b'${Array.from(read(view, at) as Uint8Array, (byte) => `\\x${hex(byte).toUpperCase()}`).join('')}'`;
    default:
      return (at) => String(read(view, at));
  }
}

function subarrayText({ base, shape }: Dtype, offsets: number[], context: Context): ItemText {
  const strides = packedStrides(shape, base.itemsize);
  const shown = shownItems(shape, strides, 0, context.options);
  const inner = offsetsOf(shown);
  const all = offsets.flatMap((at) => inner.map((offset) => at + offset));
  const text = itemText(base, all, context, false);
  const nested = (part: Shown | null, at: number): string => {
    if (typeof part === 'number') return text(at + part);
    return part === null ? '...' : `[${part.map((item) => nested(item, at)).join(', ')}]`;
  };
  return (at) => nested(shown, at);
}

/** Writes the items at `offsets` so that they line up. A `lone` item has nothing to line up with. */
export function itemText(type: Dtype, offsets: number[], context: Context, lone: boolean): ItemText {
  if (type.subdtype) return subarrayText(type, offsets, context);
  if (type.names) {
    const fields = type.fieldList.map(({ dtype, offset }): ItemText => {
      const fieldOffsets = offsets.map((at) => at + offset);
      const text = itemText(dtype, fieldOffsets, context, lone);
      return (at) => text(at + offset);
    });
    return (at) => pythonTuple(fields.map((text) => text(at)));
  }
  const plain = plainText(type, context.view);
  const aligned = (text: ItemText): ItemText => {
    const width = offsets.reduce((most, at) => Math.max(most, text(at).length), 0);
    return (at) => text(at).padStart(width);
  };
  switch (type.kind) {
    case 'b':
      return lone ? plain : (at) => plain(at).padStart(5);
    case 'f': {
      if (context.wholeFloats) return plain;
      const read = scalarReader(type);
      const value = (at: number): number => read(context.view, at) as number;
      const text = floatColumn(offsets.map(value), type.itemsize, context.options);
      return (at) => text(value(at));
    }
    case 'M':
      return aligned((at) => `'${plain(at)}'`);
    case 'S':
      return (at) =>
        `b${pythonString(plain(at)).replace(/[\x80-\xff]/g, (high) => `\\x${hex(high.charCodeAt(0))}`)}`;
    case 'U':
      return (at) => pythonString(plain(at));
    case 'V':
      return plain;
    default:
      return aligned(plain);
  }
}
