// Ranges of one file are read at different times, and must all be of the same file.
import { statSync } from 'node:fs';
import { fileError, StridaError } from '@strida/runtime';
import type { Stamp } from './jobs.ts';
import { unsupported } from './split-plan.ts';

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
