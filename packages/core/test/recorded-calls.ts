// Replays the calls that oracle/calls.py recorded, and spells each result as that script does.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { StridaError } from '@strida/runtime';
import * as nd from '../../strida/src/array.ts';

export function readCalls(name) {
  return JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8'));
}

function build({ dtype, shape, offset, strides, hex, count }) {
  const scattered = (_, at) => ((at * 2654435761) % 2 ** 32) / 33554467 - 20;
  const bytes =
    hex === undefined
      ? nd
          .asarray(Float64Array.from({ length: count }, scattered))
          .astype(dtype)
          .tobytes()
      : Buffer.from(hex, 'hex');
  const buffer = new SharedArrayBuffer(bytes.length);
  new Uint8Array(buffer).set(bytes);
  return nd.ndarray(shape, { dtype, buffer, offset, strides });
}

// By item size: the bits of infinity, and of NumPy's NaN.
const FLOAT_BITS = {
  2: ['7c00', '7e00'],
  4: ['7f800000', '7fc00000'],
  8: ['7ff0000000000000', '7ff8000000000000'],
};

function withOneNaN(bytes, { str, itemsize }) {
  if (str[1] !== 'f') return bytes;
  const [infinity, nan] = FLOAT_BITS[itemsize].map((hex) => Buffer.from(hex, 'hex'));
  const ordered = (item) => (str[0] === '<' ? Buffer.from(item).reverse() : Buffer.from(item));
  for (let at = 0; at < bytes.length; at += itemsize) {
    if ((bytes[str[0] === '<' ? at + itemsize - 1 : at] & 0x7c) !== 0x7c) continue;
    const magnitude = ordered(bytes.subarray(at, at + itemsize));
    magnitude[0] &= 0x7f;
    if (magnitude.compare(infinity) > 0) bytes.set(ordered(nan), at);
  }
  return bytes;
}

function spell(result, expected, operand) {
  if (Array.isArray(result)) return result.map((item, at) => spell(item, expected?.[at]));
  if (typeof result === 'number' && String(expected).startsWith('number')) {
    const bits = Buffer.alloc(8);
    bits.writeDoubleBE(result);
    return `number ${Number.isNaN(result) ? FLOAT_BITS[8][1] : bits.toString('hex')}`;
  }
  if (typeof result !== 'object') return String(result);
  const { dtype, shape, flags } = result;
  const bytes = withOneNaN(Buffer.from(result.tobytes()), dtype);
  const content =
    bytes.length <= 8
      ? bytes.toString('hex')
      : `#${createHash('sha1').update(bytes).digest('hex').slice(0, 12)}`;
  const line = `${dtype.descr.map((field) => field[1])} (${shape}) ${content}`;
  if (!/ (view|copy) /.test(expected)) return line;
  const strides = result.strides.filter((_, axis) => shape[axis] > 1);
  const owner = result.buffer === operand.buffer ? 'view' : 'copy';
  return `${line} ${owner} (${strides}) ${flags.cContiguous ? 'C' : ''}${flags.fContiguous ? 'F' : ''}`;
}

function invoke(name, args, own) {
  if (name in own) return own[name](...args);
  if (name === '.T') return args[0].T;
  if (name === '.tobytes') return nd.asarray(args[0].tobytes(...args.slice(1)));
  if (name.startsWith('.')) return args[0][name.slice(1)](...args.slice(1));
  return name.split('.').reduce((owner, key) => owner[key], nd)(...args);
}

/** One line for each call whose result is not NumPy's. Where NumPy throws, the error must have one of `codes`. */
export function disagreements(inputs, calls, codes, own = {}) {
  const built = [];
  const resolve = (value) => {
    if (Array.isArray(value)) return value.map(resolve);
    if (typeof value !== 'string' || value[0] !== '@') return value;
    return (built[value.slice(1)] ??= build(inputs[value.slice(1)]));
  };
  return calls.flatMap(([name, recorded, expected]) => {
    const args = resolve(recorded);
    let found;
    let reason = '';
    try {
      found = spell(invoke(name, args, own), expected, args[0]);
    } catch (error) {
      found = error instanceof StridaError ? (codes.includes(error.code) ? 'throws' : error.code) : 'crashes';
      reason = ` (${error.message})`;
    }
    if (JSON.stringify(found) === JSON.stringify(expected)) return [];
    const shown = JSON.stringify(recorded).replace(/"@(\d+)"/g, (_, at) => `<${inputs[at].name}>`);
    return [`${name} ${shown}: ${found}${reason}, but NumPy: ${expected}`];
  });
}
