// The formats as flags and files name them.
import { extname } from 'node:path';
import { formats, type FormatInfo, type FormatName } from 'strida';
import { badUsage, quoted } from './messages.ts';

export type KnownFormat = FormatInfo<FormatName>;

const NAMES = formats.flatMap(({ extensions }) => extensions).join(', ');

function findFormat(name: string): KnownFormat | undefined {
  return formats.find(({ extensions }) => extensions.includes(name.toLowerCase() as FormatName));
}

/** The format that a flag names. */
export function formatAfterFlag(flag: string, name: string): KnownFormat {
  const format = findFormat(name);
  if (format) return format;
  throw badUsage(`${flag} must be one of ${NAMES}, not ${quoted(name)}.`);
}

export function formatOfExtension(file: string): KnownFormat | undefined {
  return findFormat(extname(file).slice(1));
}

/** `given` is the value of --format. */
export function outputFormat(file: string, given: string | undefined): KnownFormat {
  if (given !== undefined) return formatAfterFlag('--format', given);
  const format = file === '-' ? findFormat('csv') : formatOfExtension(file.replace(/\.gz$/i, ''));
  if (format) return format;
  throw badUsage(`The extension of ${quoted(file)} names no format. Use one of ${NAMES}, or give --format.`);
}
