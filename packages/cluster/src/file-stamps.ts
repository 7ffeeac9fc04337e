// Ranges of one file are read at different times, and must all be of the same file.
import { statSync } from 'node:fs';
import { fileError, StridaError } from '@strida/runtime';
import { unsupported } from './split-plan.ts';

/** The time of the last change of status is there because tools that copy files set the other one back. */
export type Stamp = readonly [size: number, mtimeMs: number, ctimeMs: number];

export function stampOf(path: string): Stamp {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw unsupported(`${path} is not a regular file.`);
    return [stats.size, stats.mtimeMs, stats.ctimeMs];
  } catch (error) {
    throw fileError(error, path);
  }
}

export function checkUnchanged(path: string, stamp: Stamp): void {
  if (stampOf(path).every((value, at) => value === stamp[at])) return;
  throw new StridaError('FILE_CHANGED', 'it changed during the run. Run the command again.', { file: path });
}
