import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { appendToFile } from '@strida/io';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import * as nd from '../../strida/src/array.ts';

let folder: string;
let file: string;
beforeEach(() => {
  folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'strida-')));
  file = join(folder, 'data');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const linux = test.skipIf(process.platform !== 'linux');
const bytes = (...values: number[]) => nd.array(values, { dtype: 'u1' });

describe('append', () => {
  test('makes the file, and adds to it in the order of the calls', async () => {
    await Promise.all([1, 2, 3, 4].map((value) => bytes(value, 0).tofile(file, { append: true })));
    await bytes().tofile(file, { append: true });
    expect([...fs.readFileSync(file)]).toEqual([1, 0, 2, 0, 3, 0, 4, 0]);
    await bytes(9).tofile(file, { append: false });
    expect([...fs.readFileSync(file)]).toEqual([9]);
  });

  test('leaves no trace when it fails, and does not stop the next', async () => {
    const fail = () =>
      appendToFile(file, async (write) => {
        await write(Buffer.from('half'));
        throw new Error('stop');
      });
    await expect(fail()).rejects.toThrow('stop');
    expect(fs.readdirSync(folder)).toEqual([]);
    fs.writeFileSync(file, 'old');
    await Promise.all([expect(fail()).rejects.toThrow('stop'), bytes(33).tofile(file, { append: true })]);
    expect(fs.readFileSync(file, 'utf8')).toBe('old!');
  });

  test('names a file that cannot be written', async () => {
    const lost = join(file, 'inner');
    await expect(bytes(1).tofile(lost, { append: true })).rejects.toMatchObject({
      code: 'FILE_NOT_FOUND',
      file: lost,
    });
    await expect(bytes(1).tofile(folder, { append: true })).rejects.toMatchObject({ code: 'IO_ERROR' });
  });

  linux('writes through a pipe', async () => {
    execFileSync('mkfifo', [file]);
    const [text] = await Promise.all([
      fs.promises.readFile(file, 'utf8'),
      bytes(33).tofile(file, { append: true }),
    ]);
    expect(text).toBe('!');
  });
});

describe('fromfileChunks', () => {
  async function lists(options: object): Promise<unknown[]> {
    const chunks: nd.NDArray[] = [];
    for await (const chunk of nd.fromfileChunks(file, options)) chunks.push(chunk);
    return chunks.map((chunk) => chunk.tolist());
  }

  test('gives arrays that may be kept, from an offset and up to a count', async () => {
    fs.writeFileSync(file, Buffer.from([9, 0, 1, 0, 2, 0, 3, 0, 4, 1, 0]));
    const options = { dtype: '>u2', offset: 1, chunkLength: 2 };
    expect(await lists(options)).toEqual([[1, 2], [3, 4], [256]]);
    expect(await lists({ ...options, count: 3 })).toEqual([[1, 2], [3]]);
    expect(await lists({ dtype: '2u1', offset: 7 })).toEqual([
      [
        [0, 4],
        [1, 0],
      ],
    ]);
    expect(await lists({ offset: 11 })).toEqual([]);
  });

  test('refuses a cut-off file before the first chunk, and one that shrinks when it does', async () => {
    fs.writeFileSync(file, Buffer.alloc(19));
    await expect(nd.fromfileChunks(file, { chunkLength: 1 }).next()).rejects.toThrow('and 3 bytes more');
    await expect(lists({ count: 3 })).rejects.toMatchObject({ code: 'BAD_FORMAT', file });
    await expect(lists({ chunkLength: 0 })).rejects.toThrow('chunkLength must be');
    const chunks = nd.fromfileChunks(file, { chunkLength: 1, count: 2 });
    await chunks.next();
    fs.truncateSync(file, 10);
    await expect(chunks.next()).rejects.toMatchObject({ code: 'FILE_CHANGED', file });
  });

  test('reads on past 4 GiB', async () => {
    fs.writeFileSync(file, '');
    fs.truncateSync(file, 2 ** 32 - 1);
    await bytes(1, 2, 3).tofile(file, { append: true });
    expect(await lists({ dtype: 'u1', offset: 2 ** 32 - 2, chunkLength: 2 })).toEqual([
      [0, 1],
      [2, 3],
    ]);
    const chunks = nd.fromfileChunks(file, { dtype: 'u2' });
    expect((await chunks.next()).value?.shape).toEqual([4 * 2 ** 20]);
    await chunks.return();
  });

  linux('closes the file at its end, at a break and at an error', async () => {
    const isOpen = () =>
      fs.readdirSync('/proc/self/fd').some((descriptor) => {
        const link = `/proc/self/fd/${descriptor}`;
        return fs.existsSync(link) && fs.readlinkSync(link) === file;
      });
    fs.writeFileSync(file, Buffer.alloc(16));
    for await (const chunk of nd.fromfileChunks(file, { chunkLength: 1 })) {
      expect([chunk.size, isOpen()]).toEqual([1, true]);
      break;
    }
    await lists({});
    await expect(lists({ offset: 1 })).rejects.toMatchObject({ code: 'BAD_FORMAT' });
    expect(isOpen()).toBe(false);
  });
});
