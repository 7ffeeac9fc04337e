// Replays the calls that oracle/masked.py recorded, with the inputs in several layouts.
import { inspect } from 'node:util';
import { StridaError } from '@strida/runtime';
import { describe, expect, test } from 'vitest';
import * as nd from '../../strida/src/array.ts';
import { readCalls } from './recorded-calls.ts';

const { inputs, groups } = readCalls('masked');

/** The same items, backwards in memory with a gap after each. */
const spread = (a) =>
  a.ndim === 0
    ? a
    : nd
        .zeros([...a.shape, 2], { dtype: a.dtype })
        .slice('..., ::-1, 1')
        .assign(a);

const LAYOUTS = {
  plain: (data, mask) => [data, mask],
  'strided data': (data, mask) => [spread(data), mask],
  'swapped data and a strided mask': (data, mask) => [data.astype(data.dtype.newbyteorder()), spread(mask)],
};

function build({ dtype, shape, hex, mask }, layout) {
  const items = nd.frombuffer(Buffer.from(hex, 'hex'), { dtype }).copy().reshape(shape);
  const flags = mask
    ? nd.array([...mask].map(Number), { dtype: '?' }).reshape(shape)
    : nd.zeros(shape, { dtype: '?' });
  const [data, placed] = layout(items, flags);
  return mask === undefined ? data : nd.ma.maskedArray(data, { mask: placed });
}

function invoke(name, args) {
  if (name === 'inspect') return inspect(args[0]);
  if (name.startsWith('.')) return args[0][name.slice(1)](...args.slice(1));
  return name.split('.').reduce((owner, key) => owner[key], nd)(...args);
}

const FLOAT_WORDS = { nan: NaN, inf: Infinity, '-inf': -Infinity };

/** NumPy's word where the item agrees with it. Floats may differ by `tolerance`, as a fraction. */
function word(item, expected, tolerance) {
  if (item === null) return '--';
  if (item instanceof Date)
    return item.getTime() === Date.parse(expected?.replace(/t(.*)/, 'T$1Z')) ? expected : item.toJSON();
  if (typeof item !== 'number') return String(item).toLowerCase();
  const wanted = FLOAT_WORDS[expected] ?? (expected === '--' ? undefined : Number(expected));
  return Object.is(item, wanted) || Math.abs(item / wanted - 1) < tolerance ? expected : String(item);
}

function spell(result, expected, tolerances) {
  if (typeof result === 'string') return result;
  if (result?.dtype === undefined) return word(result, expected, tolerances.f8);
  const isMasked = result instanceof nd.ma.MaskedArray;
  const dtype = result.dtype.str.slice(1);
  const wanted = expected.split(') ')[1]?.split(' ') ?? [];
  const items = result
    .ravel()
    .tolist()
    .map((item, at) => (item === null && !isMasked ? 'nat' : word(item, wanted[at], tolerances[dtype])));
  return `${isMasked ? 'masked ' : ''}${dtype} (${result.shape}) ${items.join(' ')}`.trim();
}

// NumPy and V8 each have their own code for such functions.
const LAST_BITS = { f2: 2e-3, f4: 3e-7, f8: 1e-15 };
const INEXACT = ['functions', 'std', 'var'];

describe.each(Object.keys(LAYOUTS))('with %s, masked arrays agree with NumPy', (layout) => {
  test.each(Object.keys(groups))('%s', (title) => {
    const faults = groups[title].flatMap(([name, recorded, expected]) => {
      // A repr names a swapped dtype.
      if (name === 'inspect' && layout.startsWith('swapped')) return [];
      const args = recorded.map((arg) => (inputs[arg] ? build(inputs[arg], LAYOUTS[layout]) : arg));
      let found;
      try {
        found = spell(invoke(name, args), expected, INEXACT.includes(title) ? LAST_BITS : {});
      } catch (error) {
        found = error instanceof StridaError && expected === 'throws' ? 'throws' : String(error);
      }
      return found === expected
        ? []
        : [`${name} ${JSON.stringify(recorded)}: ${found}, but NumPy: ${expected}`];
    });
    expect(faults.join('\n')).toBe('');
  });
});
