import { write, type Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { fileError, quoted, StridaError } from '@strida/runtime';
import { filePath } from '../file-path.ts';
import { temporaryPath } from '../temporary-files.ts';
import { writeTargetOf, type WriteTarget } from './write-target.ts';

/** Makes a file's content. The bytes given to `write` may be reused once its promise is settled. */
export type Produce = (write: (bytes: Uint8Array) => Promise<void>) => Promise<void>;

/** Node refuses to move 2 GB in one call. */
export const MAX_IO_BYTES = 2 ** 30;

const FLUSH_BYTES = 8 * 2 ** 20;

/** Only our own calls are named after the file: an error of `produce` may be about another. */
export const namedAfter =
  (file: string) =>
  (cause: unknown): never => {
    throw fileError(cause, file);
  };

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException).code!);

export function fill(descriptor: number, file: string, produce: Produce): Promise<void> {
  return produce(async (bytes) => {
    for (let at = 0; at < bytes.length;) {
      try {
        at += (await promisify(write)(descriptor, bytes, at, Math.min(bytes.length - at, MAX_IO_BYTES)))
          .bytesWritten;
      } catch (error) {
        // A socket that the process was given may be set not to wait.
        if (!hasCode(error, 'EAGAIN')) throw fileError(error, file);
        await setTimeout(1);
      }
    }
  });
}

export async function closingAfter<Result>(
  handle: FileHandle,
  file: string,
  use: () => Promise<Result>,
): Promise<Result> {
  const result = await use().catch(async (error: unknown) => {
    await handle.close().catch(() => {});
    throw error;
  });
  await handle.close().catch(namedAfter(file));
  return result;
}

export async function writeThrough(
  file: string,
  { stats, descriptor }: WriteTarget,
  produce: Produce,
): Promise<void> {
  // Opened again, a file would lose its place and its `>>`; a socket cannot be opened again.
  if (descriptor !== undefined && (stats!.isFile() || stats!.isSocket()))
    return fill(descriptor, file, produce);
  const fs = await import('node:fs/promises');
  const handle = await fs.open(file, stats!.isFile() ? 'a' : 'w').catch(namedAfter(file));
  await closingAfter(handle, file, () => fill(handle.fd, file, produce));
}

/** Waits for the disk, where the file system can. */
export function flush(handle: FileHandle): Promise<void> {
  return handle.sync().catch((error: unknown) => {
    if (!hasCode(error, 'EINVAL', 'ENOTSUP', 'ENOSYS')) throw error;
  });
}

/** Lets the disk work while the content is still being made, so that the last flush has little to wait for. */
async function fillFlushing(handle: FileHandle, file: string, produce: Produce): Promise<void> {
  let flushing = Promise.resolve();
  let isFlushing = false;
  let unflushedBytes = 0;
  await fill(handle.fd, file, (write) =>
    produce(async (bytes) => {
      await write(bytes);
      unflushedBytes += bytes.length;
      if (isFlushing || unflushedBytes < FLUSH_BYTES) return;
      isFlushing = true;
      unflushedBytes = 0;
      // The system reports a lost write only once, so a flush that fails is the last, and is awaited below.
      flushing = flush(handle).then(() => void (isFlushing = false));
      flushing.catch(() => {});
    }),
  );
  await flushing.catch(namedAfter(file));
}

/** Gives a new file the old one's owner, group and mode. False if this user may not. */
async function inherit(handle: FileHandle, { uid, gid, mode }: Stats): Promise<boolean> {
  const own = await handle.stat();
  try {
    if (own.uid !== uid || own.gid !== gid) await handle.chown(uid, gid);
  } catch (error) {
    if (hasCode(error, 'EPERM', 'EINVAL', 'ENOTSUP')) return false;
    throw error;
  }
  await handle.chmod(mode & 0o7777);
  return true;
}

/** False where the file is a mount point, as one that is given to a container is. */
async function renamed(temporary: string, path: string): Promise<boolean> {
  const fs = await import('node:fs/promises');
  try {
    await fs.rename(temporary, path);
  } catch (error) {
    if (hasCode(error, 'EBUSY', 'EXDEV')) return false;
    throw error;
  }
  // The new name is on the disk once its folder is. Not every system lets a folder be opened.
  const folder = await fs.open(dirname(path), 'r').catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
  return true;
}

/** For a file that cannot be replaced. If the copy fails, the temporary file stays, since it is the only whole one. */
async function copyInto(file: string, temporary: string): Promise<void> {
  const fs = await import('node:fs/promises');
  try {
    const handle = await fs.open(file, 'w');
    await closingAfter(handle, file, async () => {
      await fs.writeFile(handle, (await fs.open(temporary)).createReadStream());
      await flush(handle);
    });
  } catch (cause) {
    const message = `it could not be overwritten (${(cause as Error).message}). Its new content is in ${quoted(temporary, Infinity)}.`;
    throw new StridaError('IO_ERROR', message, { file, cause });
  }
  await fs.unlink(temporary).catch(() => {});
}

/**
 * Writes a file whole or not at all: after a failure the old file is as it was. An existing file keeps its owner,
 * group and mode, a link is followed, and a pipe, device or descriptor is written directly. Await each `write` before the next.
 */
export async function writeWholeFile(location: string | URL, produce: Produce): Promise<void> {
  const file = filePath(location);
  const named = namedAfter(file);
  const target = await writeTargetOf(file).catch(named);
  if (target.isDirect) return writeThrough(file, target, produce);

  const fs = await import('node:fs/promises');
  const { path, stats: old } = target;
  // A rename would replace a read-only file without a word.
  if (old) await fs.access(file, fs.constants.W_OK).catch(named);
  const temporary = temporaryPath(dirname(path));
  const handle = await fs.open(temporary, 'wx', old ? 0o600 : 0o666).catch((cause: unknown) => {
    if (!hasCode(cause, 'EACCES', 'EPERM', 'EROFS')) named(cause);
    const message = `its folder, ${quoted(dirname(path), Infinity)}, may not be written to. The new content goes to a temporary file there first.`;
    throw new StridaError('IO_ERROR', message, { file, cause });
  });
  try {
    const mayReplace = await closingAfter(handle, file, async () => {
      await fillFlushing(handle, file, produce);
      const hasInherited = !old || (await inherit(handle, old).catch(named));
      // Otherwise a crash soon after the rename could leave the name with no content.
      await flush(handle).catch(named);
      return hasInherited;
    });
    if (mayReplace && (await renamed(temporary, path).catch(named))) return;
  } catch (error) {
    await fs.unlink(temporary).catch(() => {});
    throw error;
  }
  await copyInto(file, temporary);
}
