import { fileURLToPath } from 'node:url';
import { invalidArgument, shown } from '@strida/runtime';

/** The path that a user's path or file URL stands for. */
export function filePath(path: unknown): string {
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return path;
  throw invalidArgument(`The file must be a path or a file URL, not ${shown(path)}.`);
}
