import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, resolve } from 'node:path';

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

/** Whether the last of these exists, and is named as one of the others is but for digits: what `m*.csv` gives. */
async function endsInSeries(files: readonly string[]): Promise<boolean> {
  const [last, ...others] = files.toReversed().map((file) => resolve(file).replace(/\d/g, ''));
  return others.includes(last) && (await stat(files.at(-1)!).catch(() => undefined))?.isFile() === true;
}

/** Whether these are what a shell makes of `*.csv`: three or more, in order, and all that their folder has of the kind. */
async function areAllOfOneKind(files: readonly string[]): Promise<boolean> {
  const [folder, extension] = [dirname(files[0]), extname(files[0])];
  const names = files.filter((file) => dirname(file) === folder).map((file) => basename(file));
  if (files.length < 3 || names.length < files.length) return false;
  const last = names.at(-1)!;
  // Shells sort by bytes or by the locale.
  const endsLast =
    names.every((name) => name <= last) || names.every((name) => name.localeCompare(last) <= 0);
  const present = await readdir(folder).catch(() => []);
  const ofKind = present.filter((name) => extname(name) === extension && !name.startsWith('.'));
  return endsLast && ofKind.length === names.length && ofKind.every((name) => names.includes(name));
}

/** Whether the last of these seems to have come from a shell's pattern, with the output forgotten. */
export async function lacksOutput(files: readonly string[]): Promise<boolean> {
  return (await endsInSeries(files)) || areAllOfOneKind(files);
}
