import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { arange, dtype, zeros } from '@strida/core';
import { load, save, savez, savezCompressed } from '@strida/formats';
import { arrayOfCase, casesOf, contentOf, fixture, scratch } from './fixtures.ts';

function withHeader(text: string): string {
  const start = Buffer.from('\x93NUMPY\x01\0..', 'latin1');
  start.writeUInt16LE(text.length, 8);
  return scratch('made.npy', Buffer.concat([start, Buffer.from(text), Buffer.alloc(8)]));
}

test("NumPy's files are read, and written again byte for byte", async () => {
  for (const item of casesOf('npy.json')) {
    const a = await load(scratch('in.npy', Buffer.from(item.npy, 'base64')));
    expect(contentOf(a)).toEqual(contentOf(arrayOfCase(item)));
    await save(scratch('out'), a);
    if (item.usual) expect(readFileSync(scratch('out.npy'), 'latin1')).toBe(atob(item.npy));
  }
});

test('padding is kept, and a long header takes version 2', async () => {
  const names = Array.from({ length: 3000 }, (_, index) => `field${index}`);
  const type = dtype({
    names,
    formats: names.map(() => 'u1'),
    offsets: names.map((_, index) => 2 * index),
    itemsize: 6001,
  });
  await save(scratch('wide.npy'), zeros([2], { dtype: type }));
  expect(readFileSync(scratch('wide.npy'))[6]).toBe(2);
  expect((await load(scratch('wide.npy'))).dtype.equals(type)).toBe(true);
});

test.each([
  ["{'descr': '<f8', 'fortran_order': False, 'shape': (99999999999, 9)}", 'needs 7199999999928 bytes'],
  ["{'descr': '<f8', 'fortran_order': False, 'shape': (-1,)}", 'shape is no tuple'],
  ["{'descr': open('x'), 'fortran_order': False, 'shape': ()}", 'no plain literal'],
  ['['.repeat(5000), 'nested too deeply'],
])('a bad header is refused (%#)', async (header, message) => {
  await expect(load(withHeader(header))).rejects.toThrow(message);
});

test('Python objects are refused', async () => {
  await expect(load(fixture('objects.npy'))).rejects.toThrow('object dtype');
});

test('a file cut off at any byte is an error', async () => {
  await save(scratch('whole.npy'), arange(2));
  for (const bytes of [readFileSync(scratch('whole.npy')), readFileSync(fixture('deflated.npz'))]) {
    for (let length = 0; length < bytes.length; length += 3) {
      await expect(load(scratch('cut', bytes.subarray(0, length)))).rejects.toMatchObject({
        code: 'BAD_FORMAT',
      });
    }
  }
});

test.each(['stored.npz', 'deflated.npz', 'zip64.npz'])("NumPy's %s is read", async (name) => {
  const { grid, größe } = await load<Record<string, never>>(fixture(name));
  expect([contentOf(grid).values, contentOf(größe).values]).toEqual([
    [
      [0, 3],
      [1, 4],
      [2, 5],
    ],
    [[1.5, 'a']],
  ]);
});

test.each([savez, savezCompressed])('an archive keeps its arrays under any name (%#)', async (write) => {
  const big = arange(300_000);
  await write(scratch('both'), { ['__proto__']: big, then: zeros([0]) });
  const arrays = await load(scratch('both.npz') as 'both.npz');
  expect(Object.keys(arrays)).toEqual(['__proto__', 'then']);
  expect(Buffer.compare(arrays['__proto__'].tobytes(), big.tobytes())).toBe(0);
  await expect(write(scratch('both'), { '../x': big })).rejects.toThrow('cannot hold the name');
});

test.each([
  ['inflates past its claim', 24, 140, 'too many bytes'],
  ['claims more than it can hold', 24, 4e9, 'cannot hold'],
  ['has a wrong checksum', 16, 1, 'checksum'],
])('an entry that %s is refused', async (_, field, value, message) => {
  const bytes = readFileSync(fixture('deflated.npz'));
  bytes.writeUInt32LE(value, bytes.indexOf('PK\x01\x02') + field);
  await expect(load(scratch('bad.npz', bytes))).rejects.toThrow(message);
});
