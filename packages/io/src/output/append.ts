import { resolve } from 'node:path';
import { StridaError } from '@strida/runtime';
import { filePath } from '../file-path.ts';
import { closingAfter, fill, flush, namedAfter, writeThrough, type Produce } from './whole-file.ts';
import { writeTargetOf } from './write-target.ts';

// By path. Appends take turns, or they would land out of order, and undoing one could cut off another.
const lastAppends = new Map<string, Promise<void>>();

async function append(file: string, produce: Produce): Promise<void> {
  const named = namedAfter(file);
  const target = await writeTargetOf(file).catch(named);
  if (target.isDirect) return writeThrough(file, target, produce);

  const fs = await import('node:fs/promises');
  const { path, stats: old } = target;
  const handle = await fs.open(path, 'a').catch(named);
  try {
    await closingAfter(handle, file, async () => {
      await fill(handle.fd, file, produce);
      // Some file systems report a full disk no sooner.
      await flush(handle).catch(named);
    });
  } catch (cause) {
    await (old ? fs.truncate(path, old.size) : fs.unlink(path)).catch(() => {
      const message = `an append failed and could not be undone. Only its first ${old?.size ?? 0} bytes are sound.`;
      throw new StridaError('IO_ERROR', message, { file, cause });
    });
    throw cause;
  }
}

/** Adds to a file's end, or makes the file. After a failure it is as it was, unless it is a pipe or device. */
export async function appendToFile(location: string | URL, produce: Produce): Promise<void> {
  const file = filePath(location);
  const key = resolve(file);
  const start = (): Promise<void> => append(file, produce);
  const own = lastAppends.get(key)?.then(start, start) ?? start();
  lastAppends.set(key, own);
  try {
    await own;
  } finally {
    if (lastAppends.get(key) === own) lastAppends.delete(key);
  }
}
