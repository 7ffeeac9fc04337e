import { packedStrides } from '../array/shape.ts';
import { dataViewOf, type StridedArray } from '../array/strided.ts';
import { shortestFloatText } from '../dtype/float-text.ts';
import { scalarReader } from '../dtype/read-scalar.ts';
import { dtypeText, IMPLIED_DTYPES, itemsText } from './array-text.ts';
import { itemText, plainText, type ItemText } from './item-text.ts';
import { layOut } from './layout.ts';
import { getPrintoptions } from './print-options.ts';
import { shownItems } from './shown-items.ts';

interface Printed {
  readonly data: StridedArray;
  readonly mask: StridedArray;
}

/** Where the item at a place in C order lies. */
function offsetOf({ shape, strides, offset }: StridedArray, place: number): number {
  for (let axis = shape.length - 1; axis >= 0; place = Math.floor(place / shape[axis--]))
    offset += (place % shape[axis]) * strides[axis];
  return offset;
}

/** NumPy writes each item of a masked array on its own, with no padding, and every float as a double. */
function loneText({ dtype, buffer }: StridedArray): ItemText {
  const view = dataViewOf(buffer);
  const read = scalarReader(dtype);
  if (dtype.kind === 'f') return (at) => shortestFloatText(read(view, at) as number, 8);
  return itemText(dtype, [], { view, options: getPrintoptions() }, true);
}

function maskedItems({ data, mask }: Printed, separator: string, margin: number, suffix: number): string {
  if (data.size === 0) return '[]';
  const options = getPrintoptions();
  const [value, flags] = [loneText(data), dataViewOf(mask.buffer)];
  const text = (place: number): string =>
    flags.getUint8(offsetOf(mask, place)) ? '--' : value(offsetOf(data, place));
  const shown = shownItems(data.shape, packedStrides(data.shape, 1), 0, options);
  return layOut(shown, text, separator, margin, options.linewidth - suffix, data.ndim);
}

/** NumPy's `str` of a masked array: its items, with `--` for the masked ones. */
export function maskedStr(a: Printed): string {
  return maskedItems(a, ' ', 0, 0);
}

/** NumPy's `repr` of a masked array. `fill` is 0-d. With no item to show it, the dtype is always given. */
export function maskedRepr(a: Printed, fill: StridedArray, showsItems: boolean): string {
  const { dtype, shape } = a.data;
  const isOneRow = shape.slice(0, -1).every((extent) => extent === 1);
  const opening = isOneRow ? 'masked_array(data=' : '  data=';
  const label = (name: string): string => (isOneRow ? `${name}=`.padStart(opening.length) : `  ${name}=`);
  const fillText = 'fM'.includes(dtype.kind) ? plainText(dtype, dataViewOf(fill.buffer)) : loneText(fill);
  const lines = [
    opening + maskedItems(a, ', ', opening.length, 1),
    label('mask') + itemsText(a.mask, { separator: ', ', prefix: opening, suffix: ',' }),
    label('fill_value') + fillText(fill.offset),
  ];
  if (!showsItems || !IMPLIED_DTYPES.includes(dtype.str)) lines.push(label('dtype') + dtypeText(dtype));
  return `${isOneRow ? '' : 'masked_array(\n'}${lines.join(',\n')})`;
}
