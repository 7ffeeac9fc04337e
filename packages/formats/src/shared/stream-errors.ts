import type { Readable } from 'node:stream';
import type { Source } from '@strida/io';
import type { Target } from '@strida/table';

/** A stream that fails while a format's code loads keeps its error for that code to find, and must not end the process. */
export async function keepingStreamErrors<Result>(
  place: Source | Target,
  work: () => Promise<Result>,
): Promise<Result> {
  const stream = place as Partial<Readable> | undefined;
  const keepError = (): void => {};
  stream?.on?.('error', keepError);
  try {
    return await work();
  } finally {
    stream?.off?.('error', keepError);
  }
}
