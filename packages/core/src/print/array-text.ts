import { checkOptions, printable, rule, type Rules } from '@strida/runtime';
import type { StridedArray } from '../array/strided.ts';
import { pythonTuple } from '../dtype/describe.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { itemText, plainText } from './item-text.ts';
import { layOut, lengthOf } from './layout.ts';
import { getPrintoptions, PRINT_RULES, settled, type PrintOptions } from './print-options.ts';
import { offsetsOf, shownItems } from './shown-items.ts';

/** How one array prints. What is left out comes from the print options. */
export interface Array2stringOptions extends Pick<PrintOptions, 'precision' | 'threshold' | 'edgeitems'> {
  /** What stands between items, a space by default. */
  separator?: string;
  /** The characters in a line. */
  maxLineWidth?: number;
  /** Whether small floats are rounded away, where they would call for scientific notation. */
  suppressSmall?: boolean;
  /** Text that the caller puts in front: later lines are indented by its length. */
  prefix?: string;
  /** Text that the caller puts behind: lines leave room for it. */
  suffix?: string;
}

const RULES: Rules<Array2stringOptions> = {
  precision: PRINT_RULES.precision,
  threshold: PRINT_RULES.threshold,
  edgeitems: PRINT_RULES.edgeitems,
  maxLineWidth: PRINT_RULES.linewidth,
  suppressSmall: rule.boolean,
  separator: rule.text,
  prefix: rule.text,
  suffix: rule.text,
};

export function itemsText(a: StridedArray, options: Array2stringOptions = {}): string {
  checkOptions(options, RULES);
  if (a.size === 0) return '[]';
  const { separator = ' ', prefix = '', suffix = '', maxLineWidth, suppressSmall, ...rest } = options;
  const all = settled({ ...rest, linewidth: maxLineWidth, suppress: suppressSmall });
  const shown = shownItems(a.shape, a.strides, a.offset, all);
  const text = itemText(
    a.dtype,
    offsetsOf(shown),
    { view: new DataView(a.buffer), options: all },
    a.shape.length === 0,
  );
  return layOut(shown, text, separator, lengthOf(prefix), all.linewidth - lengthOf(suffix), a.shape.length);
}

/** NumPy's `str` of an array: its items alone. */
export function arrayStr(a: StridedArray): string {
  if (a.shape.length > 0) return itemsText(a);
  const view = new DataView(a.buffer);
  if (a.dtype.kind === 'U' || a.dtype.kind === 'M') return printable(plainText(a.dtype, view)(a.offset));
  const context = { view, options: getPrintoptions(), wholeFloats: true };
  return itemText(a.dtype, [a.offset], context, true)(a.offset);
}

/** The dtypes that a repr leaves out, since the items show them. */
export const IMPLIED_DTYPES = ['<f8', '<i8', '|b1'];

/** A dtype as it follows `dtype=` in a repr. */
export function dtypeText(dtype: Dtype): string {
  const name = dtype.toString();
  return dtype.names || /^\w+$/.test(name) ? name : `'${name}'`;
}

/** NumPy's `repr` of an array: its items, with the shape and dtype where they do not show. */
export function arrayRepr(a: StridedArray): string {
  const prefix = 'array(';
  const items = prefix + itemsText(a, { separator: ', ', prefix, suffix: ')' });
  const { threshold, linewidth } = getPrintoptions();
  const { dtype, shape, size } = a;
  const notes: string[] = [];
  if (size > threshold || (size === 0 && shape.length > 1)) notes.push(`shape=${pythonTuple(shape)}`);
  if (size === 0 || !IMPLIED_DTYPES.includes(dtype.str)) notes.push(`dtype=${dtypeText(dtype)}`);
  if (notes.length === 0) return `${items})`;
  const tail = `${notes.join(', ')})`;
  const fits = lengthOf(`${items.slice(items.lastIndexOf('\n') + 1)}, ${tail}`) <= linewidth;
  return `${items},${fits ? ' ' : `\n${' '.repeat(prefix.length)}`}${tail}`;
}
