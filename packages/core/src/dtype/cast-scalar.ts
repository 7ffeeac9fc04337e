import { typeMismatch } from '@strida/runtime';
import { textLength } from './casting.ts';
import { cannotStore } from './coerce.ts';
import { convertTicks, datetimeText, NAT } from './datetime.ts';
import type { Dtype } from './dtype.ts';
import { shortestFloatText } from './float-text.ts';
import { isText } from './kinds.ts';
import { scalarReader, type ScalarReader } from './read-scalar.ts';
import { scalarWriter } from './write-scalar.ts';

export type ScalarCaster = (source: DataView, sourceAt: number, target: DataView, targetAt: number) => void;

function datetimeReader(from: Dtype, to: Dtype): ScalarReader {
  return (view, at) => {
    const ticks = view.getBigInt64(at, from.isnative);
    if (to.kind === 'M') return convertTicks(ticks, from.unit, to.unit);
    if (to.kind === 'i') return BigInt.asIntN(8 * to.itemsize, ticks);
    if (to.kind === 'u') return BigInt.asUintN(8 * to.itemsize, ticks);
    if (!isText(to)) return ticks;
    const text = datetimeText(ticks, from.unit);
    if (text.length > textLength(to)) throw cannotStore(text, to, `It needs ${text.length} characters.`);
    return text;
  };
}

/** Reads a value in the form in which the target's writer stores what NumPy's cast does. */
function castReader(from: Dtype, to: Dtype): ScalarReader {
  if (from.kind === 'M') return datetimeReader(from, to);
  const read = scalarReader(from);
  if (from.kind === 'f' && isText(to))
    return (view, at) => shortestFloatText(read(view, at) as number, from.itemsize);
  if (to.kind !== 'M' || isText(from)) return read;
  return (view, at) => {
    const value = read(view, at) as number | bigint | boolean;
    if (typeof value === 'bigint') return BigInt.asIntN(64, value);
    return Number.isNaN(value) ? NAT : Math.trunc(Number(value));
  };
}

/** NumPy's `astype` of one value that is no record, where either side is text, void or datetime64. */
export function scalarCaster(from: Dtype, to: Dtype): ScalarCaster {
  if (to.kind === 'V' || (from.kind === 'V' && to.kind === 'S')) {
    return (source, sourceAt, target, targetAt) => {
      for (let index = 0; index < to.itemsize; index++)
        target.setUint8(targetAt + index, index < from.itemsize ? source.getUint8(sourceAt + index) : 0);
    };
  }
  if (from.kind === 'V')
    throw typeMismatch(`Raw bytes cannot be cast to ${to.toString()}. Use view to reinterpret them.`);
  const read = castReader(from, to);
  const write = scalarWriter(to);
  return (source, sourceAt, target, targetAt) => write(target, targetAt, read(source, sourceAt));
}
