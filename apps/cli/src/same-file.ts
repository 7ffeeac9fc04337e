import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';

/** The same for every name of one file. */
async function identity(file: string): Promise<string> {
  const found = await stat(file, { bigint: true }).catch(() => undefined);
  return found ? `${found.dev}:${found.ino}` : resolve(file);
}

/** Whether a file is one of `files`, under whatever name. */
export async function isAmong(file: string, files: readonly string[]): Promise<boolean> {
  const paths = files.map((each) => (each === '-' ? '/dev/stdin' : each));
  const [own, ...others] = await Promise.all([file, ...paths].map(identity));
  return others.includes(own);
}
