import {
  dtype,
  pythonString,
  pythonTuple,
  recordDtype,
  subarrayDtype,
  type Descr,
  type Dtype,
  type DtypeField,
} from '@strida/core';
import { bytesBetween, type SizedInput } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { parseLiteral, type PythonLiteral } from './python-literal.ts';

/** What an npy file says of the bytes that follow. */
export interface Header {
  dtype: Dtype;
  fortranOrder: boolean;
  shape: number[];
}

const MAGIC = '\x93NUMPY';
const ALIGNMENT = 64;
// NumPy leaves room for this many digits in the outermost length, so that a file can grow in place.
const GROWTH_DIGITS = 21;
// Enough for the most fields that a dtype may have.
const MAX_HEADER_BYTES = 4 * 1024 * 1024;

export function badFormat(file: string | undefined, message: string, cause?: unknown): StridaError {
  return new StridaError('BAD_FORMAT', message, cause === undefined ? { file } : { file, cause });
}

function descrText(descr: Descr | string): string {
  if (typeof descr === 'string') return pythonString(descr);
  const fields = descr.map(([name, format, shape]) =>
    pythonTuple([pythonString(name), descrText(format), ...(shape ? [pythonTuple(shape)] : [])]),
  );
  return `[${fields.join(', ')}]`;
}

/** The header in the oldest version that can hold it, byte for byte as NumPy writes it. */
export function encodeHeader({ dtype, fortranOrder, shape }: Header): Buffer {
  const descr = descrText(dtype.names ? dtype.descr : dtype.str);
  const spare = shape.length === 0 ? 0 : GROWTH_DIGITS - String(shape.at(fortranOrder ? -1 : 0)).length;
  const text = `{'descr': ${descr}, 'fortran_order': ${fortranOrder ? 'True' : 'False'}, 'shape': ${pythonTuple(shape)}, }${' '.repeat(spare)}`;
  const wide = /[\u0100-\uffff]/.test(text);
  const body = Buffer.from(text, wide ? 'utf8' : 'latin1');
  const totalFrom = (start: number): number =>
    (Math.floor((start + body.length + 1) / ALIGNMENT) + 1) * ALIGNMENT;
  const version = wide ? 3 : totalFrom(10) - 10 > 0xffff ? 2 : 1;
  const start = version === 1 ? 10 : 12;
  const header = Buffer.alloc(totalFrom(start), ' ');
  header.write(MAGIC + String.fromCharCode(version, 0), 'latin1');
  header.writeUIntLE(header.length - start, 8, start - 8);
  header.set(body, start);
  header.write('\n', header.length - 1);
  return header;
}

function isShape(value: PythonLiteral | undefined): value is number[] {
  return (
    Array.isArray(value) && value.every((length) => Number.isSafeInteger(length) && (length as number) >= 0)
  );
}

function dtypeOf(descr: PythonLiteral | undefined): Dtype {
  if (typeof descr === 'string') return dtype(descr);
  if (!Array.isArray(descr)) throw new SyntaxError('descr is no dtype');
  const fields: DtypeField[] = [];
  let offset = 0;
  for (const entry of descr) {
    const [label, format, shape = []] = Array.isArray(entry) && entry.length <= 3 ? entry : [];
    // A field with a title is labelled (title, name).
    const name = Array.isArray(label) ? label[1] : label;
    if (typeof name !== 'string' || !isShape(shape))
      throw new SyntaxError('descr holds something that is no field');
    const type = subarrayDtype(dtypeOf(format), shape);
    const isPadding = name === '' && type.base.kind === 'V' && !type.base.names;
    if (!isPadding) fields.push({ name, dtype: type, offset });
    offset += type.itemsize;
  }
  return recordDtype(fields, offset);
}

function parseHeader(text: string): Header {
  const entries = parseLiteral(text);
  if (!(entries instanceof Map) || entries.size !== 3)
    throw new SyntaxError('it must hold descr, fortran_order and shape');
  const [fortranOrder, shape] = [entries.get('fortran_order'), entries.get('shape')];
  if (typeof fortranOrder !== 'boolean') throw new SyntaxError('fortran_order is neither True nor False');
  if (!isShape(shape)) throw new SyntaxError('shape is no tuple of lengths');
  return { dtype: dtypeOf(entries.get('descr')), fortranOrder, shape };
}

/** Reads a header. `end` is where the first item is. */
export async function readHeader(input: SizedInput): Promise<Header & { end: number }> {
  const { name: file, size } = input;
  let end = 0;
  const take = async (length: number): Promise<Buffer> => {
    if (length > size - end) throw badFormat(file, 'the file is cut off in its npy header.');
    if (length > MAX_HEADER_BYTES) {
      throw new StridaError(
        'LIMIT_EXCEEDED',
        `the npy header has ${length} bytes; the limit is ${MAX_HEADER_BYTES}.`,
        { file },
      );
    }
    return bytesBetween(input, end, (end += length));
  };
  if (!MAGIC.startsWith((await take(Math.min(MAGIC.length, size))).toString('latin1'))) {
    throw badFormat(
      file,
      'this is no npy or npz file. Read packed bytes with fromfile, and text with loadtxt.',
    );
  }
  const [major, minor] = await take(2);
  if (major < 1 || major > 3 || minor !== 0)
    throw badFormat(file, `this is npy version ${major}.${minor}; 1.0, 2.0 and 3.0 can be read.`);
  const length = await take(major === 1 ? 2 : 4);
  const bytes = await take(length.readUIntLE(0, length.length));
  try {
    const text =
      major === 3 ? new TextDecoder('utf8', { fatal: true }).decode(bytes) : bytes.toString('latin1');
    return { ...parseHeader(text), end };
  } catch (cause) {
    const { message } = cause as Error;
    const fault =
      cause instanceof StridaError
        ? `the file's dtype cannot be read. ${message}`
        : `the npy header is damaged: ${message}.`;
    throw badFormat(file, fault, cause);
  }
}
