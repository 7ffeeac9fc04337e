import { fileError, StridaError } from '@strida/runtime';
import type { SizedInput } from './input.ts';
import type { Span } from './span.ts';

/** Lends a regular file's bytes, just as they are stored, to `use`, and closes it afterwards. */
export async function withFile<Result>(
  file: string,
  use: (input: SizedInput) => Promise<Result>,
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
      const { size } = stats;
      const place = { descriptor: handle.fd, extents: [{ start: 0, shift: 0 }], name: file };
      const span = (_: number, to: number): Promise<Span> =>
        Promise.resolve({ ...place, end: Math.min(to, size), isLast: to >= size });
      return await use({ name: file, size, span, close: () => {} });
    } finally {
      await handle.close();
    }
  } catch (cause) {
    throw fileError(cause, file);
  }
}
