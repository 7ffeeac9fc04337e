import { fileError, StridaError } from '@strida/runtime';
import type { SizedInput } from './input.ts';
import type { Span } from './span.ts';

/** A regular file's bytes, just as they are stored. The caller must close it. */
export async function openFile(file: string): Promise<{ input: SizedInput; close: () => Promise<void> }> {
  const fs = await import('node:fs/promises');
  const named = (cause: unknown): never => {
    throw fileError(cause, file);
  };
  // Without the flag, opening a pipe waits for a writer.
  const handle = await fs.open(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK).catch(named);
  const close = (): Promise<void> => handle.close().catch(named);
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
    return { input: { name: file, size, span, close: () => {} }, close };
  } catch (cause) {
    await close();
    return named(cause);
  }
}

/** Lends those bytes to `use`, and closes the file afterwards. */
export async function withFile<Result>(
  file: string,
  use: (input: SizedInput) => Promise<Result>,
): Promise<Result> {
  const { input, close } = await openFile(file);
  try {
    return await use(input);
  } catch (cause) {
    throw fileError(cause, file);
  } finally {
    await close();
  }
}
