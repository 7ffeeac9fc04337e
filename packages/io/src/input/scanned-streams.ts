import type { Readable } from 'node:stream';
import { invalidArgument, type StridaError } from '@strida/runtime';
import { isStream, type Source } from './sources.ts';

/** A Node stream that fails before its query reads it would end the process. The read still meets the error. */
export function deferStreamErrors(source: Source): void {
  if (isStream(source) && 'on' in source) (source as Readable).on('error', () => {});
}

export function scannedTwice(): StridaError {
  return invalidArgument('A stream can be scanned only once. Read it with readCsv, or save it to a file.');
}
