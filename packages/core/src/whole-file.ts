import type { FileHandle } from 'node:fs/promises';
import { dirname, isAbsolute, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileError, invalidArgument } from './errors.ts';
import { shown } from './messages.ts';

/** Makes a file's content. The bytes given to `write` may be reused once its promise is settled. */
export type Produce = (write: (bytes: Uint8Array) => Promise<void>) => Promise<void>;

/** Node refuses to move 2 GB in one call. */
export const MAX_IO_BYTES = 2 ** 30;

/** The path that a user's path or file URL stands for. */
export function filePath(path: unknown): string {
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return path;
  throw invalidArgument(`The file must be a path or a file URL, not ${shown(path)}.`);
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}

/** Where a chain of links ends, even if nothing is there yet. */
async function linkTarget(file: string): Promise<string> {
  const fs = await import('node:fs/promises');
  while ((await fs.lstat(file).catch(unlessMissing))?.isSymbolicLink()) {
    const link = await fs.readlink(file);
    // Not `resolve`, which would cancel a `..` against a folder that is itself a link.
    file = isAbsolute(link) ? link : dirname(file) + sep + link;
  }
  return file;
}

async function fillAndClose(handle: FileHandle, file: string, produce: Produce): Promise<void> {
  const named = (cause: unknown): never => {
    throw fileError(cause, file);
  };
  try {
    await produce(async (bytes) => {
      for (let at = 0; at < bytes.length;) {
        const length = Math.min(bytes.length - at, MAX_IO_BYTES);
        at += (await handle.write(bytes, at, length).catch(named)).bytesWritten;
      }
    });
  } catch (error) {
    await handle.close().catch(() => {});
    throw error;
  }
  await handle.close().catch(named);
}

/**
 * Writes a file whole or not at all: after a failure the old file is as it was. An existing file keeps
 * its mode, a link is followed, and a pipe or device is written directly. Await each `write` before the next.
 */
export async function writeWholeFile(path: string | URL, produce: Produce): Promise<void> {
  const file = filePath(path);
  const fs = await import('node:fs/promises');
  const { randomUUID } = await import('node:crypto');
  // Only our own calls are named after this file: an error of `produce` may be about another.
  const named = (cause: unknown): never => {
    throw fileError(cause, file);
  };
  const old = await fs.stat(file).catch(unlessMissing).catch(named);
  if (old && !old.isFile()) return fillAndClose(await fs.open(file, 'w').catch(named), file, produce);

  // A rename would replace a read-only file without a word.
  if (old) await fs.access(file, fs.constants.W_OK).catch(named);
  const target = await linkTarget(file).catch(named);
  const temporary = `${dirname(target)}${sep}.strida-${randomUUID()}.tmp`;
  const handle = await fs.open(temporary, 'wx', old ? 0o600 : 0o666).catch(named);
  try {
    await fillAndClose(handle, file, produce);
    if (old) await fs.chmod(temporary, old.mode & 0o777).catch(named);
    await fs.rename(temporary, target).catch(named);
  } catch (error) {
    await fs.unlink(temporary).catch(() => {});
    throw error;
  }
}
