import { StridaError } from '@strida/runtime';
import { datetimeValue } from './datetime.ts';
import { subarrayDtype, type Dtype } from './dtype.ts';
import { halfToNumber } from './half.ts';

export type ScalarReader = (view: DataView, offset: number) => unknown;

function textReader({ kind, itemsize, isnative }: Dtype): ScalarReader {
  const step = kind === 'U' ? 4 : 1;
  return (view, offset) => {
    let end = offset + itemsize;
    while (end > offset && (step === 4 ? view.getUint32(end - 4) : view.getUint8(end - 1)) === 0) end -= step;
    let text = '';
    for (let at = offset; at < end; at += step) {
      const code = step === 4 ? view.getUint32(at, isnative) : view.getUint8(at);
      if (code > 0x10ffff)
        throw new StridaError(
          'BAD_ENCODING',
          `0x${code.toString(16)} is no Unicode character. Check the dtype's byte order and offsets.`,
        );
      text += String.fromCodePoint(code);
    }
    return text;
  };
}

function chooseReader(type: Dtype): ScalarReader {
  const { kind, itemsize, unit, isnative: little } = type;
  if (type.names) {
    const fields = type.fieldList.map(({ dtype, offset }) => ({ read: scalarReader(dtype), offset }));
    return (view, at) => fields.map(({ read, offset }) => read(view, at + offset));
  }
  if (type.subdtype) {
    const row = subarrayDtype(type.base, type.shape.slice(1));
    const read = scalarReader(row);
    return (view, at) =>
      Array.from({ length: type.shape[0] }, (_, index) => read(view, at + index * row.itemsize));
  }
  if (kind === 'S' || kind === 'U') return textReader(type);
  if (kind === 'V') return (view, at) => new Uint8Array(view.buffer, view.byteOffset + at, itemsize).slice();
  if (kind === 'M') return (view, at) => datetimeValue(view.getBigInt64(at, little), unit);
  const readers: Record<string, ScalarReader> = {
    b1: (view, at) => view.getUint8(at) !== 0,
    i1: (view, at) => view.getInt8(at),
    u1: (view, at) => view.getUint8(at),
    i2: (view, at) => view.getInt16(at, little),
    u2: (view, at) => view.getUint16(at, little),
    i4: (view, at) => view.getInt32(at, little),
    u4: (view, at) => view.getUint32(at, little),
    i8: (view, at) => view.getBigInt64(at, little),
    u8: (view, at) => view.getBigUint64(at, little),
    f2: (view, at) => halfToNumber(view.getUint16(at, little)),
    f4: (view, at) => view.getFloat32(at, little),
    f8: (view, at) => view.getFloat64(at, little),
  };
  return readers[kind + String(itemsize)];
}

const chosen = new WeakMap<Dtype, ScalarReader>();

/** The function that reads one element of this dtype. Records and sub-arrays come as arrays. */
export function scalarReader(type: Dtype): ScalarReader {
  let read = chosen.get(type);
  if (!read) chosen.set(type, (read = chooseReader(type)));
  return read;
}

export function readScalar(type: Dtype, view: DataView, offset: number): unknown {
  return scalarReader(type)(view, offset);
}
