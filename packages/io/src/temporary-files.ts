import { openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { sep } from 'node:path';
import { fileError } from '@strida/runtime';

/** A new, hidden name in a folder, for content that takes its own name there once it is whole. */
export function temporaryPath(folder: string): string {
  // Not `join`, which would cancel a `..` against a folder that is itself a link.
  return `${folder}${sep}.strida-${crypto.randomUUID()}.tmp`;
}

/** The descriptor of an empty file in the system's temporary folder. With no name, it goes when the process does, however that ends. */
export function openTemporaryFile(): number {
  const path = temporaryPath(tmpdir());
  try {
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return descriptor;
  } catch (error) {
    throw fileError(error, path);
  }
}
