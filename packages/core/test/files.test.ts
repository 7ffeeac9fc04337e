import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { array, fromfile } from '@strida/core';
import { writeWholeFile } from '@strida/io';
import { afterEach, beforeEach, expect, test } from 'vitest';

let folder: string;
let file: string;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'strida-'));
  file = join(folder, 'data');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const posix = test.skipIf(process.platform === 'win32');
const writeNew = (path: string) => writeWholeFile(path, (write) => write(Buffer.from('new')));

test('packed records are read from an offset', async () => {
  const bytes = Buffer.alloc(43);
  bytes.writeInt32LE(-7, 3);
  bytes.writeDoubleLE(1.5, 7);
  bytes.writeDoubleLE(2.25, 35);
  fs.writeFileSync(file, bytes);
  const options = { dtype: '<i,<d,<d', offset: 3 };
  expect((await fromfile(file, options)).tolist()).toEqual([
    [-7, 1.5, 0],
    [0, 0, 2.25],
  ]);
  expect((await fromfile(file, { ...options, count: 1 })).shape).toEqual([1]);
});

test('a file that is cut off, too short or missing is an error', async () => {
  await expect(fromfile(file)).rejects.toMatchObject({ code: 'FILE_NOT_FOUND', file });
  fs.writeFileSync(file, Buffer.alloc(19));
  await expect(fromfile(file)).rejects.toThrow('2 items of 8 bytes and 3 bytes more');
  await expect(fromfile(file, { count: 1e15 })).rejects.toMatchObject({ code: 'BAD_FORMAT' });
  await expect(fromfile(file, { offset: 20 })).rejects.toThrow('offset is 20');
});

test('a transposed array is written in row order', async () => {
  await array(
    [
      [1, 2],
      [3, 4],
    ],
    { dtype: 'u1' },
  ).T.tofile(file);
  expect([...fs.readFileSync(file)]).toEqual([1, 3, 2, 4]);
});

test('a failed write leaves the old file and no other', async () => {
  fs.writeFileSync(file, 'old');
  const failing = writeWholeFile(file, async (write) => {
    await write(Buffer.from('half'));
    throw new Error('stop');
  });
  await expect(failing).rejects.toThrow('stop');
  expect([fs.readdirSync(folder), fs.readFileSync(file, 'utf8')]).toEqual([['data'], 'old']);
});

posix('a link is followed, even to nothing, and a file keeps its mode', async () => {
  const link = join(folder, 'link');
  fs.symlinkSync('data', link);
  await writeNew(link);
  fs.chmodSync(file, 0o640);
  await writeNew(link);
  expect([fs.lstatSync(link).isSymbolicLink(), fs.statSync(file).mode & 0o777]).toEqual([true, 0o640]);
});

posix('a pipe is written through and stays a pipe', async () => {
  execFileSync('mkfifo', [file]);
  const [text] = await Promise.all([fs.promises.readFile(file, 'utf8'), writeNew(file)]);
  expect([text, fs.statSync(file).isFIFO()]).toEqual(['new', true]);
});

test('a file past the size of an array is refused before it is read', async () => {
  fs.writeFileSync(file, '');
  fs.truncateSync(file, 5.5e9);
  await expect(fromfile(file)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', file });
  expect((await fromfile(file, { offset: 5.5e9 - 16 })).tolist()).toEqual([0, 0]);
});
