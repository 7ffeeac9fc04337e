import type { Readable } from 'node:stream';
import { isStream, type Source } from '@strida/io';
import { invalidArgument, type StridaError } from '@strida/runtime';
import type { Target } from '@strida/table';

/** A Node stream that fails before its query reads it would end the process. The read still meets the error. */
export function deferStreamErrors(source: Source): void {
  if (isStream(source) && 'on' in source) (source as Readable).on('error', () => {});
}

/** `reader` names the call that holds all the rows. */
export function scannedTwice(reader: string): StridaError {
  return invalidArgument(`A stream can be scanned only once. Read it with ${reader}, or save it to a file.`);
}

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
