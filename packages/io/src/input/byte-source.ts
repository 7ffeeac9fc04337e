import { fileError, StridaError } from '@strida/runtime';
import { MAX_IO_BYTES } from '../output/whole-file.ts';

/** Bytes of a known length, read from front to back. */
export interface ByteSource {
  /** The bytes not yet read. In a file, setting it moves the place of the next read. */
  left: number;
  /** Fills all of `target`, or fails. */
  read(target: Uint8Array): Promise<void>;
}

/** Lends a regular file's bytes to `use`, and closes it afterwards. */
export async function withFileSource<Result>(
  file: string,
  use: (source: ByteSource) => Promise<Result>,
): Promise<Result> {
  const fs = await import('node:fs/promises');
  try {
    // Without the flag, opening a pipe waits for a writer.
    const handle = await fs.open(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const stats = await handle.stat();
      if (!stats.isFile()) {
        const found = stats.isDirectory()
          ? 'a folder, not a file.'
          : 'a pipe or device, of unknown length. Save it to a file first.';
        throw new StridaError('IO_ERROR', `this is ${found}`, { file });
      }
      const source: ByteSource = {
        left: stats.size,
        async read(target) {
          for (let at = 0; at < target.length;) {
            const length = Math.min(target.length - at, MAX_IO_BYTES);
            const { bytesRead } = await handle.read(target, at, length, stats.size - source.left);
            if (bytesRead === 0)
              throw new StridaError('FILE_CHANGED', 'the file shrank while it was read.', { file });
            at += bytesRead;
            source.left -= bytesRead;
          }
        },
      };
      return await use(source);
    } finally {
      await handle.close();
    }
  } catch (cause) {
    throw fileError(cause, file);
  }
}
